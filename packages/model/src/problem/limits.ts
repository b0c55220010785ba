/** Input past these limits is refused before any work is done on it. */
export const LIMITS = {
  /** Jobs in a problem, and also operations in a shop and periods in `capacity`. */
  jobs: 5_000_000,
  /** Levels of lists and objects inside `meta`. */
  nesting: 64,
  /** The size of any time or cost: whole numbers are exact up to here. */
  number: Number.MAX_SAFE_INTEGER,
  /** The least duration or slot, well clear of the 10^-6 within which times count as equal. */
  shortest: 1e-4,
} as const;
