/** A method that works in short steps. After each it yields the work done, in passes through an inner loop. */
export type Task<Answer = void> = Generator<number, Answer, void>;

/** A small fraction of a millisecond. */
export const WORK_BETWEEN_YIELDS = 20_000;
