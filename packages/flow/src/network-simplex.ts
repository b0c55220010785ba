/**
 * The primal network simplex method, on whole numbers.
 *
 * Problem: meet every node's supply at the least cost, with each arc's flow between 0 and its capacity. An extra root
 * joins every node by an artificial arc, and flow through the root pays a penalty, which gives a first solution.
 * Invariant: arcs outside a spanning tree are empty or full, and those in it have reduced cost 0. Every node can send
 * more flow up the tree to the root (it is "strongly feasible"), which rules out cycling.
 * Complexity: O(V + E) memory, and at worst that much time a pivot. The number of pivots has no polynomial bound
 * under this rule, but is usually a small multiple of V.
 * Source: Cunningham (1976).
 */

import { ArcPool } from "./arc-pool.js";
import { exact, MAX_EXACT, type Network, NONE, type Options, overflowError } from "./network.js";
import { SpanningTree } from "./spanning-tree.js";

/** Below this, the difference of any two potentials is exact. */
const MAX_POTENTIAL = 2 ** 52;
/** A pivot may visit every node, so a large network is polled after fewer. */
const BETWEEN_POLLS = { pivots: 64, nodes: 2 ** 20 };

export class NetworkSimplex {
  /** An arc's reduced cost is its cost, plus the potential of its tail, less that of its head. */
  readonly potential: Float64Array;
  /** After an `unbounded` run, the arcs in order of a negative cycle with no limit. NONE is an artificial arc. */
  cycle: number[] = [];
  private readonly network: Network;
  private readonly tree: SpanningTree;
  private readonly pool: ArcPool;

  constructor(network: Network, supplies: Float64Array, penalty: number) {
    this.network = network;
    this.potential = new Float64Array(network.nodes + 1);
    this.tree = new SpanningTree(network.nodes);
    this.pool = new ArcPool(network, this.potential);
    for (let node = 0; node < network.nodes; node++) {
      const supply = supplies[node];
      this.tree.roomUp[node] = supply < 0 ? -supply : Infinity;
      this.tree.roomDown[node] = supply < 0 ? Infinity : supply;
      if (supply < 0) this.potential[node] = penalty;
    }
  }

  /** Pivots until no arc can lower the cost. `unmet` means that some flow still passes through the root. */
  run({ signal }: Options): "optimal" | "unmet" | "unbounded" | "stopped" {
    const period = Math.min(BETWEEN_POLLS.pivots, Math.ceil(BETWEEN_POLLS.nodes / this.network.nodes));
    for (let pivots = 0; ; pivots++) {
      if (pivots % period === 0 && signal?.aborted) return "stopped";
      const entering = this.pool.findEntering();
      if (entering === NONE) return this.usesRoot() ? "unmet" : "optimal";
      if (!this.pivot(entering)) return "unbounded";
    }
  }

  /** What each arc carries, once the run is over. */
  flows(): Float64Array {
    const { parentArc, roomUp, roomDown } = this.tree;
    const { flow } = this.pool;
    for (let node = 0; node < this.network.nodes; node++) {
      if (parentArc[node] === NONE) continue;
      const arc = this.pool.arc[parentArc[node]];
      flow[arc] = this.network.from[arc] === node ? roomDown[node] : roomUp[node];
    }
    return flow;
  }

  private usesRoot(): boolean {
    const { parentArc, roomUp, roomDown } = this.tree;
    return parentArc.some((arc, node) => arc === NONE && roomUp[node] > 0 && roomDown[node] > 0);
  }

  /**
   * Sends all it can round the cycle that an arc closes: down the tree from the apex to the arc's tail, across to its
   * head, and up again. The last arc on that way to run out of room leaves the tree, which keeps the tree strongly
   * feasible. Returns false if none ever would.
   */
  private pivot(entering: number): boolean {
    const { pool, tree } = this;
    const { parent, size, roomUp, roomDown } = tree;
    const tail = pool.from[entering];
    const head = pool.to[entering];
    let leastDown = Infinity;
    let leastUp = Infinity;
    let tightDown = NONE;
    let tightUp = NONE;
    let apex = tail;
    // Of two different nodes, the one with the smaller subtree is not an ancestor of the other, so it may climb.
    for (let other = head; apex !== other; ) {
      if (size[apex] < size[other]) {
        if (roomDown[apex] < leastDown) {
          leastDown = roomDown[apex];
          tightDown = apex;
        }
        apex = parent[apex];
      } else {
        if (roomUp[other] <= leastUp) {
          leastUp = roomUp[other];
          tightUp = other;
        }
        other = parent[other];
      }
    }

    const capacity = this.network.capacity[pool.arc[entering]];
    const amount = Math.min(leastDown, capacity, leastUp);
    if (amount === Infinity) {
      this.cycle = [...this.arcsUp(tail, apex).reverse(), pool.arc[entering], ...this.arcsUp(head, apex)];
      return false;
    }
    if (amount > 0) {
      this.send(tail, apex, amount, roomDown, roomUp);
      this.send(head, apex, amount, roomUp, roomDown);
    }
    if (amount === leastUp) {
      this.release(tightUp, pool.from);
      tree.move(tightUp, head, tail, apex);
      tree.label(head, entering, amount, capacity - amount);
      this.shiftPotentials(head, pool.reducedCost(entering));
    } else if (amount === capacity) {
      pool.reverse(entering);
    } else {
      this.release(tightDown, pool.to);
      tree.move(tightDown, tail, head, apex);
      tree.label(tail, entering, capacity - amount, amount);
      this.shiftPotentials(tail, -pool.reducedCost(entering));
    }
    return true;
  }

  /** Sends an amount along the tree between a node and the apex, in the direction whose room is `ahead`. */
  private send(start: number, apex: number, amount: number, ahead: Float64Array, behind: Float64Array): void {
    const { parent } = this.tree;
    for (let node = start; node !== apex; node = parent[node]) {
      ahead[node] -= amount;
      behind[node] += amount;
      if (behind[node] > MAX_EXACT && behind[node] < Infinity) throw overflowError("amounts");
    }
  }

  /** Hands a node's parent arc back to the pool. It has no room the way it points if its end in `ends` is the node. */
  private release(node: number, ends: Int32Array): void {
    const place = this.tree.parentArc[node];
    if (place !== NONE && ends[place] === node) this.pool.reverse(place);
  }

  /** Shifts the potentials of a subtree against the rest. Only differences matter, so the smaller side moves. */
  private shiftPotentials(top: number, shift: number): void {
    const { size, next, previous, last } = this.tree;
    const rest = size.length - size[top];
    exact(shift, "costs");
    if (size[top] <= rest) this.shiftRun(top, last[top], size[top], shift);
    else this.shiftRun(next[last[top]], previous[top], rest, -shift);
  }

  /** Works inwards from both ends of the run, because the processor can follow two chains of links at once. */
  private shiftRun(first: number, last: number, count: number, shift: number): void {
    const { potential } = this;
    const { next, previous } = this.tree;
    let isTooLarge = false;
    for (let front = first, back = last, left = count; left > 0; left -= 2) {
      const atFront = potential[front] + shift;
      const atBack = potential[back] + shift;
      potential[front] = atFront;
      potential[back] = atBack;
      if (Math.abs(atFront) >= MAX_POTENTIAL || Math.abs(atBack) >= MAX_POTENTIAL) isTooLarge = true;
      front = next[front];
      back = previous[back];
    }
    if (isTooLarge) this.recenter();
  }

  /** Undoes the drift of the root's potential. Any that is still too large is the cost of a real path. */
  private recenter(): void {
    const { potential } = this;
    const drift = potential[this.network.nodes];
    for (let node = 0; node < potential.length; node++) {
      potential[node] = exact(potential[node], "costs") - drift;
      if (Math.abs(potential[node]) >= MAX_POTENTIAL) throw overflowError("costs");
    }
  }

  private arcsUp(start: number, apex: number): number[] {
    const { parent, parentArc } = this.tree;
    const arcs: number[] = [];
    for (let node = start; node !== apex; node = parent[node]) {
      arcs.push(parentArc[node] === NONE ? NONE : this.pool.arc[parentArc[node]]);
    }
    return arcs;
  }
}
