/** The routes of a job shop, in the form that its two solvers share. */

import type { Instance } from "@dw/model";
import type { Piece } from "@dw/model/solver";

/** One operation of a job. */
export interface Step {
  machine: number;
  /** The machine's rank among those in use, so that tables need not span a billion machine numbers. */
  station: number;
  duration: number;
  /** The work in its job that comes before it. */
  offset: number;
}

export interface Routes {
  routes: Step[][];
  stations: number;
}

export function routesOf({ jobs }: Instance): Routes {
  const ranks = new Map<number, number>();
  const routes = jobs.map(({ operations }) => {
    let work = 0;
    return operations.map(({ machine, duration }) => {
      const station = ranks.get(machine) ?? ranks.size;
      ranks.set(machine, station);
      const offset = work;
      work += duration;
      return { machine, station, duration, offset };
    });
  });
  return { routes, stations: ranks.size };
}

export function pieceOf(job: number, { machine, duration }: Step, start: number): Piece {
  return { job, machine, start, end: start + duration };
}
