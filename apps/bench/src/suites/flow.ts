/** `@dw/flow` beside LEMON's network simplex, on the same networks. */

import { minCostFlow } from "@dw/flow";
import {
  formatRatio,
  formatSeconds,
  printNote,
  printTable,
  requireSameCost,
  type SuiteOptions,
  time,
} from "../harness/index.js";
import { buildLemon, type Lemon } from "../peers/lemon.js";
import { type NetgenShape, netgenNetwork } from "../workloads/netgen.js";

interface Case extends NetgenShape {
  readonly name: string;
}

const REPEATS = 5;

export default function run({ quick }: SuiteOptions): void {
  const nodes = quick ? 1000 : 8000;
  const cases: Case[] = [
    { name: "sparse", nodes, arcsPerNode: 8, supply: 1000 },
    { name: "sparse, small supplies", nodes, arcsPerNode: 8, supply: 10 },
    { name: "dense", nodes, arcsPerNode: Math.round(Math.sqrt(nodes)), supply: 1000 },
    { name: "sparse, large", nodes: 4 * nodes, arcsPerNode: 8, supply: 1000 },
  ];
  const lemon = buildLemon();
  printNote(`The fastest of ${REPEATS} runs each: dw's whole call, input checks included, and LEMON's solver alone.`);
  printTable(
    ["Network", "Nodes", "Arcs", "Least cost", "dw", "LEMON", "dw ÷ LEMON"],
    cases.map((each) => measure(each, lemon)),
  );
}

function measure({ name, ...shape }: Case, lemon: Lemon | undefined): (string | number)[] {
  const network = netgenNetwork(shape);
  const { seconds, value: result } = time(() => minCostFlow(network), REPEATS);
  if (result.status !== "optimal") throw new Error(`${name}: the result is ${result.status}`);
  const row = [name, shape.nodes, network.arcs.from.length, result.cost, formatSeconds(seconds)];
  if (lemon === undefined) return row;
  const peer = lemon(network, REPEATS);
  requireSameCost(name, result.cost, peer.cost);
  return [...row, formatSeconds(peer.seconds), formatRatio(seconds / peer.seconds)];
}
