// Gates blended into their neighbours, for the eye. Each keeps its own value at its centre, and nothing is
// blended into air that no beam saw.

import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { beamAt, BEAM_SLACK } from '../../../src-core/model/section.ts';
import type { Section, SectionBeam } from '../../../src-core/model/section.ts';

/** A run of equal columns may be several gates, so it blends no further in from its ends than this. */
const REACH_M = 500;

/** Halfway to a known neighbour at the border with it. */
const toward = (own: number, other: number, share: number): number =>
  Number.isNaN(other - own) ? own : own + (other - own) * 0.5 * Math.max(0, Math.min(1, share));

function stretched(values: Float32Array, pixels: number, reachColumns: number): Float32Array {
  let [start, end] = [0, 0];
  return Float32Array.from({ length: pixels }, (_, pixel) => {
    const at = ((pixel + 0.5) / pixels) * values.length;
    const own = values[Math.floor(at)];
    if (at >= end) {
      [start, end] = [Math.floor(at), Math.floor(at) + 1];
      while (values[end] === own) end++;
    }
    const reach = Math.min(reachColumns, (end - start) / 2);
    return at - start < end - at
      ? toward(own, values[start - 1], 1 - (at - start) / reach)
      : toward(own, values[end], 1 - (end - at) / reach);
  });
}

/** Gives the dBZ to paint at a column of pixels and an altitude. No echo blends as `floorDbz`. */
export function blendedEcho(
  section: Section,
  pixels: number,
  floorDbz: number,
): (pixel: number, altitudeM: number) => number {
  const reachColumns = (REACH_M / section.lengthM) * section.columns.alongM.length;
  const along = (values: Float32Array): Float32Array => stretched(values, pixels, reachColumns);
  const beams = section.beams.map(({ elevationDeg, altitudeM, bottomM, topM, dbz }, index) => ({
    ...{ elevationDeg, index, altitudeM: along(altitudeM), bottomM: along(bottomM), topM: along(topM) },
    dbz: along(dbz.map((value) => Math.max(value, floorDbz))),
    echo: along(dbz.map((value) => Math.sign(value - DRY_DBZ))),
  }));
  const reachM = (beam: SectionBeam, pixel: number): number =>
    (0.5 + BEAM_SLACK) * (beam.topM[pixel] - beam.bottomM[pixel]);
  return (pixel, altitudeM) => {
    const beam = beamAt(beams, pixel, altitudeM);
    if (!beam) return NaN;
    const offM = altitudeM - beam.altitudeM[pixel];
    const next = beams[beam.index + Math.sign(offM)] ?? beam;
    const apartM = Math.abs(next.altitudeM[pixel] - beam.altitudeM[pixel]);
    const touches = apartM > 0 && apartM <= reachM(beam, pixel) + reachM(next, pixel);
    const share = touches ? (2 * Math.abs(offM)) / apartM : 0;
    return toward(beam.echo[pixel], next.echo[pixel], share) < 0.5
      ? DRY_DBZ
      : toward(beam.dbz[pixel], next.dbz[pixel], share);
  };
}
