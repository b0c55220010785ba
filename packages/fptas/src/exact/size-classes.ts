/** Jobs of equal size are interchangeable, so the packing methods only count them. */

export interface SizeClasses {
  /** Distinct and descending. A class is its position here. */
  sizes: Float64Array;
  counts: Int32Array;
}

/** The classes of the jobs on one machine, a class once for each job. */
export type Pattern = readonly number[];

/** `sizes` must descend. */
export function classesOf(sizes: Float64Array): SizeClasses {
  const distinct = sizes.filter((size, job) => size !== sizes[job - 1]);
  const counts = new Int32Array(distinct.length);
  let kind = 0;
  for (const size of sizes) counts[size === distinct[kind] ? kind : ++kind]++;
  return { sizes: distinct, counts };
}

/** Every job's machine, given one pattern a machine that together hold exactly the jobs. */
export function assignmentOf({ counts }: SizeClasses, patterns: readonly Pattern[]): Int32Array {
  const nextJob = new Int32Array(counts.length + 1);
  for (let kind = 0; kind < counts.length; kind++) nextJob[kind + 1] = nextJob[kind] + counts[kind];
  const machineOf = new Int32Array(nextJob[counts.length]);
  patterns.forEach((pattern, machine) => {
    for (const kind of pattern) machineOf[nextJob[kind]++] = machine;
  });
  return machineOf;
}
