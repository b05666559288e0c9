// A hill or a mast shadows a wedge of a low sweep, which then reads dry under rain. Rain that evaporates on its
// way down reads so too, but it has no straight edges and does not follow a ray from near to far.

import { CLUTTER, KEPT, reaches, SECTORS, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import type { Evidence } from './evidence.ts';

const RAIN_DBZ = 12;
/** The beam above is compared while it is this low, and from this range on. */
const HIGHEST_M = 3500;
const NEAREST_M = 4000;
const LEAST_LENGTH_M = 25000;
const LEAST_RANGE_RATIO = 1.8;
const LOSS_DB = 7;
/** The share of a sector's compared cells that show the loss. */
const BLOCKED_SHARE = 0.75;
const OPEN_SHARE = 0.35;

const STORM_DBZ = 30;
const STORM_CELLS = 3;
const WIDEST_SECTORS = 70;
/** A shadow fades over a few beam widths. */
const EDGE_SECTORS = 10;

/** NaN where too little rain lies over the sector to tell. */
function lossShare(layer: Layer, over: Layer, sector: number): number {
  let compared = 0,
    lost = 0,
    nearest = 0,
    farthest = 0;
  const rings = Math.min(layer.rings, over.rings);
  for (
    let ring = Math.ceil(NEAREST_M / layer.ringM);
    ring < rings && over.heightsM[ring] <= HIGHEST_M;
    ring++
  ) {
    const cell = sector * layer.rings + ring,
      aloft = sector * over.rings + ring;
    if (
      !(over.dbz[aloft] >= RAIN_DBZ) ||
      over.classes[aloft] !== KEPT ||
      layer.classes[cell] !== KEPT ||
      Number.isNaN(layer.dbz[cell])
    )
      continue;
    if (compared++ === 0) nearest = ring;
    farthest = ring;
    lost += Number(over.dbz[aloft] - layer.dbz[cell] >= LOSS_DB);
  }
  return layer.ringM * compared >= LEAST_LENGTH_M && farthest >= LEAST_RANGE_RATIO * nearest
    ? lost / compared
    : NaN;
}

/** The overhang of a storm can mimic a shadow, but then the sweep sees the storm itself at full strength. */
function seesStorm(layer: Layer, over: Layer, sector: number): boolean {
  let cells = 0;
  for (let ring = Math.ceil(NEAREST_M / layer.ringM); ring < Math.min(layer.rings, over.rings); ring++) {
    const cell = sector * layer.rings + ring;
    const least = Math.max(STORM_DBZ, over.dbz[sector * over.rings + ring] - LOSS_DB / 2);
    if (layer.classes[cell] === KEPT && layer.dbz[cell] >= least) cells++;
  }
  return cells >= STORM_CELLS;
}

/** How many sectors away, one way round, the sweep agrees with the beam above again. */
function stepsToOpen(shares: Float64Array, sector: number, turn: number): number {
  for (let step = 1, sinceBlocked = 0; step <= WIDEST_SECTORS && sinceBlocked <= EDGE_SECTORS; step++) {
    const share = shares[turned(sector, turn * step)];
    if (share <= OPEN_SHARE) return step;
    sinceBlocked = share >= BLOCKED_SHARE ? 0 : sinceBlocked + 1;
  }
  return SECTORS;
}

/** Shadowed cells under rain are classed with clutter: the ground hides them too, and they are filled alike. */
export function markBlockage(layer: Layer, evidence: Evidence): void {
  const over = evidence.next;
  if (!reaches(over, 0)) return;
  const shares = new Float64Array(SECTORS);
  for (let sector = 0; sector < SECTORS; sector++) shares[sector] = lossShare(layer, over, sector);
  for (let sector = 0; sector < SECTORS; sector++) {
    if (!(shares[sector] >= BLOCKED_SHARE) || seesStorm(layer, over, sector)) continue;
    if (stepsToOpen(shares, sector, 1) + stepsToOpen(shares, sector, -1) > WIDEST_SECTORS) continue;
    for (let ring = 0; ring < Math.min(layer.rings, over.rings); ring++) {
      const cell = sector * layer.rings + ring,
        aloft = sector * over.rings + ring;
      const hidden =
        over.classes[aloft] === CLUTTER ||
        (over.classes[aloft] === KEPT && over.dbz[aloft] > layer.dbz[cell]);
      if (!hidden || Number.isNaN(layer.dbz[cell])) continue;
      layer.classes[cell] = CLUTTER;
      layer.shadowed[cell] = 1;
    }
  }
}
