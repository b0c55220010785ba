/** Two jobs want the same slot, and the cheaper way out is to end A one unit early, at a cost of 2. */
export const CLASH = {
  jobs: [
    { id: "A", dueFrom: 2, dueBy: 2, earlyCost: 2, lateCost: 5 },
    { id: "B", dueFrom: 2, dueBy: 2, earlyCost: 3, lateCost: 4 },
  ],
};

/** B follows A, so at best it ends at 5, which is 1 late. */
export const CHAIN = {
  jobs: [
    { id: "A", duration: 2 },
    { id: "B", duration: 3, after: ["A"], dueFrom: 4, dueBy: 4 },
  ],
};

/** Two machines do 4 of the 6 units of work by the time that all is due, so the jobs are 2 late in all. A linear program. */
export const PREEMPTIVE = {
  machines: 2,
  preemptive: true,
  jobs: ["A", "B", "C"].map((id) => ({ id, duration: 2, dueBy: 2 })),
};

/** Too hard to prove, so only a signal ends a long search. */
export const HARD = {
  machines: 3,
  jobs: Array.from({ length: 250 }, (_, k) => {
    const due = 1000 + ((k * 7919) % 1500);
    return { duration: 5 + ((k * 37) % 91), dueFrom: due, dueBy: due, lateCost: 1 + (k % 9) };
  }),
};
