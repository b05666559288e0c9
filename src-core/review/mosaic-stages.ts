// A mosaic's rain before each step: its radars', blended with the weights that the map has.

import { radarName } from '../model/mosaic.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { Scan } from '../model/scan.ts';
import { blend } from '../mosaic/blend.ts';
import type { BlendInput } from '../mosaic/blend.ts';
import { carrier, partOf } from '../mosaic/part.ts';
import type { Part } from '../mosaic/part.ts';
import { observe } from '../pipeline.ts';
import { stagesOf } from './stages.ts';
import type { StageInput } from './stages.ts';
import { ALOFT_STEPS } from './undoing.ts';
import type { Fields, Skip } from './undoing.ts';

export interface RadarStages {
  part: Part;
  /** At the common time. */
  before: Fields;
  skips: Skip[];
}

export function radarStages(scan: Scan, input: StageInput, whole: Grid, timeMs: number): RadarStages {
  const { settings, analysis, knowledge, ancillary } = input;
  const observation = observe(scan, settings, analysis, knowledge, ancillary);
  const part = partOf({ ...input, observation }, whole, timeMs);
  const own = { aloftMmH: observation.aloft.rateMmH, landingMmH: part.landingMmH, report: part.report };
  const { before, skips } = stagesOf(scan, { ...input, observation }, own);
  const carry = carrier({ ...part, timeMs: analysis.timeMs }, timeMs);
  const moved = new Map([
    [own.aloftMmH, part.aloftMmH],
    [own.landingMmH, part.landingMmH],
  ]);
  for (const field of Object.values(before)) if (!moved.has(field)) moved.set(field, carry(field));
  const carried = Object.entries(before).map(([step, field]) => [step, moved.get(field)]);
  const radar = radarName(part.site);
  return { part, before: Object.fromEntries(carried), skips: skips.map((skip) => ({ ...skip, radar })) };
}

export function blendedStages(radars: (RadarStages | null)[], input: Omit<BlendInput, 'parts'>): Fields {
  // The weights follow from the rain aloft, so a stage goes through the blend as the surface rain.
  const blended = (fields: (Field | undefined)[], levelBy: BlendInput['levelBy']): Field => {
    const parts = radars.map((radar, k) => radar && { ...radar.part, surfaceMmH: fields[k] as Field });
    return blend({ ...input, parts, levelBy }).surfaceMmH;
  };
  const before: Fields = {};
  if (radars.some((radar) => radar && radar.before.evaporation !== radar.part.landingMmH))
    before.evaporation = blended(
      radars.map((radar) => radar?.before.evaporation),
      input.levelBy,
    );
  let after = radars.map((radar) => radar?.part.aloftMmH);
  if (input.levelBy) before.levelling = blended(after, null);
  for (const step of ALOFT_STEPS.toReversed()) {
    const fields = radars.map((radar, k) => radar?.before[step] ?? after[k]);
    if (fields.some((field, k) => field !== after[k])) before[step] = blended(fields, null);
    after = fields;
  }
  return before;
}
