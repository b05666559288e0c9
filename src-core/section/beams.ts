// The reflectivity over a line, beam by beam. Nothing is interpolated, so the air between beams stays unknown.

import type { Loss } from '../amounts/terrain-shadows.ts';
import type { Field } from '../model/grid.ts';
import { DRY_DBZ } from '../model/products.ts';
import type { GridScan, Volume } from '../model/scan.ts';
import type { SectionBeam } from '../model/section.ts';
import { heightOverGroundRangeM, RAD_PER_DEG, slantRangeM } from '../rain/beam.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import { azimuthBinOf, rayIndex } from '../rain/ray-index.ts';
import { cellUnder } from './cut.ts';
import type { Cut, Offset } from './cut.ts';

function emptyBeam(elevationDeg: number | null, { columns }: Cut): SectionBeam {
  const [altitudeM, bottomM, topM, dbz] = [0, 0, 0, 0].map(() => new Float32Array(columns.length).fill(NaN));
  return { elevationDeg, altitudeM, bottomM, topM, dbz };
}

const azimuthDegOf = ([eastM, northM]: Offset): number =>
  (Math.atan2(eastM, northM) / RAD_PER_DEG + 360) % 360;

/**
 * A volume takes minutes, in which the echo moves kilometres, and that alone would make it lean. So each gate is
 * fetched from where the echo, moving at `motionMs`, had got to when the beam passed.
 * `lossesAt` gives an elevation's shadows by degree of azimuth.
 */
export function sweepBeams(
  volume: Volume,
  cut: Cut,
  motionMs: (at: Offset) => Offset,
  lossesAt: (elevationDeg: number) => Loss[][],
): { beams: SectionBeam[]; isBlocked: boolean } {
  let isBlocked = false;
  const beams = reflectivitySweeps(volume).map((sweep) => {
    const { elevationDeg, rayTimesS } = sweep;
    const { gates, firstGateM, gateSpacingM, codes, table } = sweep.moments.reflectivity;
    const [beam, rays, losses] = [emptyBeam(elevationDeg, cut), rayIndex(sweep), lossesAt(elevationDeg)];
    const rayAt = (at: Offset): number => rays[azimuthBinOf(azimuthDegOf(at))];
    cut.columns.forEach(({ offset }, column) => {
      const afterS = (sweep.startMs - volume.timeMs) / 1000 + (rayTimesS[rayAt(offset)] ?? 0);
      const [uMs, vMs] = motionMs(offset);
      const seen: Offset = [offset[0] + uMs * afterS, offset[1] + vMs * afterS];
      const [groundM, ray] = [Math.hypot(...seen), rayAt(seen)];
      const gate = Math.round((slantRangeM(groundM, elevationDeg) - firstGateM) / gateSpacingM);
      if (ray < 0 || !(gate >= 0 && gate < gates)) return;
      const altitudeM = (widths: number): number =>
        volume.site.altitudeM + heightOverGroundRangeM(groundM, elevationDeg + widths * volume.beamWidthDeg);
      [beam.bottomM[column], beam.altitudeM[column], beam.topM[column]] = [-0.5, 0, 0.5].map(altitudeM);
      const shadows = losses.at(Math.floor(azimuthDegOf(seen))) ?? [];
      if (shadows.some(({ fromM, lossDb }) => lossDb === Infinity && fromM <= groundM)) isBlocked = true;
      else beam.dbz[column] = Math.max(DRY_DBZ, table[codes[ray * gates + gate]]);
    });
    return beam;
  });
  return { beams, isBlocked };
}

/** Of a grid with two or more levels, each of which stands for the air halfway to the next. */
export function levelBeams({ grid, levels }: GridScan, cut: Cut, groundM: Field): SectionBeam[] {
  const heightsM = levels.map(({ heightM }) => heightM ?? NaN);
  const cells = cut.columns.map((at) => cellUnder(grid, at));
  return levels.map(({ values }, level) => {
    const beam = emptyBeam(null, cut);
    const [belowM, aboveM] = [heightsM[level] - heightsM[level - 1], heightsM[level + 1] - heightsM[level]];
    cells.forEach((at, column) => {
      if (!at) return;
      const altitudeM = (beam.altitudeM[column] = groundM[column] + heightsM[level]);
      beam.bottomM[column] = altitudeM - (belowM || aboveM) / 2;
      beam.topM[column] = altitudeM + (aboveM || belowM) / 2;
      beam.dbz[column] = Math.max(DRY_DBZ, values[at.cell]);
    });
    return beam;
  });
}
