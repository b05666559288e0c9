// The layers and read-outs that explain one scan's correction.

import { convergencePerS } from './fall/convergence.ts';
import type { Fall, FallDetails } from './fall/method.ts';

import type { Scene } from './fall/scene.ts';
import { windsAloft } from './fall/wind-field.ts';
import { cellAt, cellPosition, siteFrame } from './geo/placement.ts';
import type { Correction, FallTrace } from './model/correction.ts';
import type { Field, LatLon } from './model/grid.ts';
import { latticeValue } from './model/lattice.ts';
import type { ScanProduct } from './model/products.ts';
import type { Scan } from './model/scan.ts';
import type { Velocity } from './model/wind.ts';
import { cleaned, letFall } from './pipeline.ts';
import type { CorrectionInput, Knowledge, WithoutWind } from './pipeline.ts';
import { fromCorrection } from './rain/rate-products.ts';
import {
  radialVelocityLayer,
  reflectivityLayer,
  removedEchoLayer,
  standingEchoLayer,
} from './rain/raw-layers.ts';

export { fromCorrection };

const ARROWS_ACROSS = 40;
const TRACE_PASSES = 4;

function explanations(
  scan: Scan,
  scene: Scene,
  fall: Fall,
  knowledge?: Knowledge,
): Partial<Record<ScanProduct, () => Field | undefined>> {
  const { aloft } = scene;
  let known: FallDetails | undefined;
  const details = (): FallDetails => (known ??= fall.details());
  const whereWet = (values: Field): Field =>
    values.map((value, cell) => (aloft.rateMmH[cell] > 0 ? value : NaN));
  return {
    footprint: () => fall.footprintMmH(),
    drift: () =>
      whereWet(details().driftEastM.map((eastM, cell) => Math.hypot(eastM, details().driftNorthM[cell]))),
    'fall-time': () => whereWet(details().fallTimeS),
    uncertainty: () => whereWet(details().uncertaintyM),
    convergence: () =>
      convergencePerS(scene).map((perS, cell) => (Number.isNaN(aloft.rateMmH[cell]) ? NaN : 1000 * perS)),
    'beam-height': () =>
      scene.depthM.map((heightM, cell) => (aloft.heightM && aloft.rateMmH[cell] >= 0 ? heightM : NaN)),
    reflectivity: () =>
      reflectivityLayer(
        scan.kind === 'volume' && scene.settings.qc === 'on' ? cleaned(scan, knowledge).volume : scan,
        aloft,
        scene.settings,
      ),
    'radial-velocity': () => radialVelocityLayer(scan, aloft),
    removed: () =>
      scan.kind === 'volume' && scene.settings.qc === 'on'
        ? removedEchoLayer(scan, cleaned(scan, knowledge).removed, aloft)
        : aloft.rateMmH.map((rate) => 0 * rate),
    clutter: () => standingEchoLayer(scan, knowledge?.standingEcho ?? null, aloft),
  };
}

export function scanProducts(
  scan: Scan,
  input: CorrectionInput,
  products: ScanProduct[],
  withoutWind: WithoutWind,
): { layers: Partial<Record<ScanProduct, Field>>; correction: Correction } {
  const { scene, fall, correction } = letFall(input, withoutWind);
  const others = explanations(scan, scene, fall, input.knowledge);
  const layer = (product: ScanProduct): Field | undefined =>
    fromCorrection(correction, product, input.settings) ?? others[product]?.();
  return { layers: Object.fromEntries(products.map((product) => [product, layer(product)])), correction };
}

/** The wind at the data's height, and the drift to the landing place where it rains. */
export function windArrows(
  input: CorrectionInput,
): (LatLon & Velocity & { driftEastM: number; driftNorthM: number })[] {
  const { scene, fall } = letFall(input, 'leave');
  if (scene.winds.source === 'none') return [];
  const { grid, rateMmH } = scene.aloft;
  const { wind } = windsAloft(scene);
  const { driftEastM, driftNorthM } = fall.details();
  const step = Math.ceil(Math.max(grid.columns, grid.rows) / ARROWS_ACROSS);
  const arrows = [];
  for (let row = step >> 1; row < grid.rows; row += step) {
    for (let column = step >> 1; column < grid.columns; column += step) {
      const cell = row * grid.columns + column;
      if (Number.isNaN(rateMmH[cell])) continue;
      const wet = rateMmH[cell] > 0;
      arrows.push({
        ...cellPosition(grid, column, row),
        uMs: latticeValue(scene.placement.lattice, wind.east, column, row),
        vMs: latticeValue(scene.placement.lattice, wind.north, column, row),
        driftEastM: wet ? driftEastM[cell] : 0,
        driftNorthM: wet ? driftNorthM[cell] : 0,
      });
    }
  }
  return arrows;
}

/** Null off the grid, and where the rain is not corrected. */
export function traceFall(input: CorrectionInput, at: LatLon): FallTrace | null {
  const { scene, fall, correction } = letFall(input, 'leave');
  if (!correction.report.corrected) return null;
  const { grid, rateMmH } = scene.aloft;
  const frame = siteFrame(scene.analysis.site);
  const [spotEastM, spotNorthM] = frame.toXy(at);

  // The drift is known from where the rain starts, so the start is found by stepping back until it settles.
  let shown = { shownEastM: 0, shownNorthM: 0 };
  for (let pass = 1; ; pass++) {
    const seen = cellAt(grid, frame.toLatLon(spotEastM - shown.shownEastM, spotNorthM - shown.shownNorthM));
    const [column, row] = [Math.round(seen.column), Math.round(seen.row)];
    if (!(column >= 0 && row >= 0 && column < grid.columns && row < grid.rows)) return null;
    const path = fall.path(column, row);
    shown = path;
    if (pass < TRACE_PASSES) continue;
    const cell = row * grid.columns + column;
    const end = path.points[path.points.length - 1];
    const points = path.points.map(({ eastM, northM, heightM, elapsedS }) => ({
      ...frame.toLatLon(spotEastM + eastM - end.eastM, spotNorthM + northM - end.northM),
      heightM,
      elapsedS,
    }));
    return {
      origin: { lat: points[0].lat, lon: points[0].lon },
      rateAloftMmH: Number.isNaN(rateMmH[cell]) ? null : rateMmH[cell],
      path: points,
      fallTimeS: end.elapsedS,
      driftM: Math.hypot(end.eastM, end.northM),
      uncertaintyM: fall.details().uncertaintyM[cell],
    };
  }
}
