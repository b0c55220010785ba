/** Recognises the fractions that floating-point numbers stand for: 0.7 is 7/10, and 333333.3333333333 is 1000000/3. */

/** The denominators of decimals and of clock time. They are believed on less evidence than any other. */
const USUAL_DENOMINATORS = [10, 60, 100, 1e3, 3600, 1e4, 86_400, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The greatest common divisor of two whole numbers. */
export function commonDivisor(first: number, second: number): number {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (b > 0 && a !== 1) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** A denominator that all the numbers admitted so far share. */
export class CommonDenominator {
  /** Infinite once a number is no fraction, or the denominator has passed its limit. */
  value = 1;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Takes in a finite number that may be off by `noise`. */
  admit(number: number, noise: number): void {
    const part = number - Math.floor(number);
    if (part === 0 || this.value === Infinity || fits(part, noise, this.value)) return;
    const withFactor = (factor: number): number => (this.value / commonDivisor(this.value, factor)) * factor;
    const plain = plainDenominator(part, noise);
    // A denominator so fine that most numbers would fit it says nothing.
    const found = plain
      ? withFactor(plain)
      : USUAL_DENOMINATORS.map(withFactor).find((usual) => usual * noise <= 0.1 && fits(part, noise, usual));
    this.value = found !== undefined && found <= this.#limit ? found : Infinity;
  }
}

function fits(part: number, noise: number, denominator: number): boolean {
  return Math.abs(Math.round(part * denominator) / denominator - part) <= noise;
}

/**
 * The least denominator that fits, from the continued fraction. About q² fractions have a denominator up to q, so
 * the search ends where one number in a hundred would fit by chance.
 */
function plainDenominator(part: number, noise: number): number | undefined {
  let [previous, denominator] = [0, 1];
  for (let rest = part; denominator * denominator * noise <= 0.01; rest = (1 / rest) % 1) {
    if (fits(part, noise, denominator)) return denominator;
    [previous, denominator] = [denominator, Math.floor(1 / rest) * denominator + previous];
  }
  return undefined;
}
