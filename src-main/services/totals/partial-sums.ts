// A storm's intervals are summed once, and stored as a tree. Any window is then a few stored sums and its
// two ragged ends.

import { setImmediate } from 'node:timers/promises';
import { cellCount, gridKey } from '../../../src-core/model/grid.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import { countWithRain, lengthMs, overlap, runOf, scansUsed } from '../../../src-core/totals/timeline.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Urgency } from '../../jobs/pool.ts';
import { SharedWork } from '../../jobs/shared-work.ts';
import type { ResultAddress } from '../../library/results.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import { frameBatch } from './frames.ts';
import { keyOf } from './plan.ts';
import type { Plan } from './plan.ts';
import type { Work } from './work.ts';

const BRANCHES = 4;
/** A leaf takes as much room as a scan or two, so each holds a few intervals: three, on the default grid. */
const LEAF_CELLS = 1_000_000;
const MAX_LEAF_INTERVALS = 16;

/** The intervals that start at the scans from `first` on, `size` of them unless the storm ends sooner. */
interface Node {
  first: number;
  size: number;
}

const underWay = new SharedWork<Uint8Array>();

export class PartialSums {
  readonly #work: Work;
  readonly #plan: Plan;
  readonly #grid: Grid;
  readonly #leafSize: number;

  constructor(work: Work, plan: Plan, grid: Grid) {
    this.#work = work;
    this.#plan = plan;
    this.#grid = grid;
    this.#leafSize = Math.min(Math.ceil(LEAF_CELLS / cellCount(grid)), MAX_LEAF_INTERVALS);
  }

  /** Packed sums that add up to the plan's window. */
  async ofWindow(): Promise<Uint8Array[]> {
    const work = this.#work;
    let size = this.#leafSize;
    while (size < countWithRain(this.#plan.scans)) size *= BRANCHES;
    const { whole, ends } = this.#cover({ first: 0, size });

    const missing = whole.flatMap((node) => this.#missing(node));
    const urgency = work.expect(missing.length);
    await inOrder(missing, work.pool.threads + 2, async (node) => {
      await this.#sum(node, urgency);
      work.advance();
    });
    // The workers start on the ends while the stored sums are read.
    const [ragged, stored] = await Promise.all([
      Promise.all(
        ends.map((node) =>
          this.#sumFrames(node, overlap(this.#span(node), this.#plan.window) as TimeWindow, work.urgent),
        ),
      ),
      setImmediate().then(() => Promise.all(whole.map((node) => this.#sum(node, work.urgent)))),
    ]);
    return [...ragged, ...stored];
  }

  #scans({ first, size }: Node): ScanRef[] {
    return runOf(this.#plan.scans, first, size).scans;
  }

  #span({ first, size }: Node): TimeWindow {
    return runOf(this.#plan.scans, first, size).span;
  }

  /** None for a leaf. Those that hold only a gap are left out. */
  #children({ first, size }: Node): Node[] {
    if (size === this.#leafSize) return [];
    const holdsRain = (child: Node): boolean =>
      child.first < this.#plan.scans.length &&
      scansUsed(this.#scans(child), this.#span(child), this.#plan.settings.maxGap).length > 0;
    const childSize = size / BRANCHES;
    return Array.from({ length: BRANCHES }, (_, k) => ({
      first: first + k * childSize,
      size: childSize,
    })).filter(holdsRain);
  }

  /** The largest nodes that lie wholly in the window, and the leaves that its ends cut. */
  #cover(node: Node): { whole: Node[]; ends: Node[] } {
    const shared = overlap(this.#span(node), this.#plan.window);
    if (!shared) return { whole: [], ends: [] };
    const isInside = lengthMs(shared) === lengthMs(this.#span(node));
    if (node.size === this.#leafSize)
      return isInside ? { whole: [node], ends: [] } : { whole: [], ends: [node] };
    const children = this.#children(node);
    // Joining only two would save less than it takes to store.
    if (isInside && children.length > 2) return { whole: [node], ends: [] };
    const covers = children.map((child) => this.#cover(child));
    return { whole: covers.flatMap(({ whole }) => whole), ends: covers.flatMap(({ ends }) => ends) };
  }

  /** Children come before their parent. */
  #missing(node: Node): Node[] {
    if (this.#work.library.results.has(this.#address(node))) return [];
    return [...this.#children(node).flatMap((child) => this.#missing(child)), node];
  }

  #address(node: Node): ResultAddress {
    const plan = this.#plan;
    const slot = `${plan.basis.id} ${node.first}+${node.size}`;
    const key = keyOf(plan, this.#scans(node), gridKey(this.#grid));
    return { stormId: plan.recipe.storm.id, kind: 'partial-sum', slot, key };
  }

  async #sumFrames(node: Node, window: TimeWindow, urgency: Urgency): Promise<Uint8Array> {
    const batch = await frameBatch(this.#work, this.#plan, this.#grid, window, this.#scans(node));
    return this.#work.pool.run('totals', 'sumFrames', { ...batch, window }, urgency);
  }

  async #joinChildren(node: Node, urgency: Urgency): Promise<Uint8Array> {
    const sums = await Promise.all(this.#children(node).map((child) => this.#sum(child, urgency)));
    return this.#work.pool.run('totals', 'joinSums', { grid: this.#grid, sums }, urgency);
  }

  async #sum(node: Node, urgency: Urgency): Promise<Uint8Array> {
    const { library, corrections } = this.#work;
    const { basis, recipe } = this.#plan;
    const address = this.#address(node);
    const compute = async (shared: Urgency): Promise<Uint8Array> => {
      const isLeaf = node.size === this.#leafSize;
      const data = await (isLeaf
        ? this.#sumFrames(node, this.#span(node), shared)
        : this.#joinChildren(node, shared));
      const inputs = corrections.inputs(
        recipe,
        this.#scans(node).map(({ id }) => id),
      );
      library.results.put({ ...address, basis, inputs, data });
      return data;
    };
    return library.results.data(address) ?? underWay.run(`${address.slot} ${address.key}`, urgency, compute);
  }
}
