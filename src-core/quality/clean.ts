import { sectorLevels } from '../learn/sector-levels.ts';
import type { SectorLevels } from '../learn/sector-levels.ts';
import type { StandingEcho } from '../learn/standing-echo.ts';
import type { Volume } from '../model/scan.ts';
import { DEFAULT_RANGE_KM } from '../model/settings.ts';
import { markBlockage } from './blockage.ts';
import type { Layer } from './cells.ts';
import { markClearAir } from './clear-air.ts';
import { markClutter } from './clutter.ts';
import { correlationScale, markLowCorrelation } from './correlation.ts';
import { withEvidence } from './evidence.ts';
import { mapGround } from './ground-map.ts';
import { doubtfulKm2, markGround } from './ground.ts';
import { layersOf } from './layer.ts';
import { repair } from './repair.ts';
import { sightingOf } from './sighting.ts';
import type { Sighting } from './sighting.ts';
import { markSpeckle } from './speckle.ts';
import { markSpokes } from './spokes.ts';

const LEAST_DOUBTFUL_KM2 = 10;
const LOOKS_LIKE_CLUTTER =
  'Some strong echo that was kept looks like ground clutter: it is shallow, uneven and not seen to move. Distrust heavy rain that stays on hills or coasts.';

interface Findings {
  /** This and the next are evidence for learning, so only a volume with reflectivity that is judged alone has them. */
  sighting?: Sighting;
  sectors?: SectorLevels[];
  warnings: string[];
}

export interface CleanedVolume extends Findings {
  /** Its reflectivity has false echo removed, or filled from above. The other moments are as they were. */
  volume: Volume;
  /** By sweep, an index of ECHO_CLASSES for each reflectivity gate; null for a sweep without reflectivity. */
  removed: (Uint8Array | null)[];
}

function judge(volume: Volume, layers: Layer[], standing: StandingEcho | null): Findings {
  if (layers.length === 0) return { warnings: [] };
  const judged = withEvidence(layers, volume.sweeps);
  const scale = correlationScale(judged);
  const ground = mapGround(judged, standing);
  // So that each layer is judged against beams that are already clean.
  const topDown = judged.toReversed();
  for (const beam of topDown) {
    const { layer, evidence, hasCorrelation } = beam;
    markSpokes(layer, evidence, standing?.spokes ?? []);
    if (hasCorrelation) markLowCorrelation(layer, evidence, scale);
    markClutter(layer, evidence, ground.storms);
    markGround(beam, ground);
    markSpeckle(layer, evidence);
  }
  if (markClearAir(volume, judged)) {
    // What stood out from the clear air now stands alone.
    for (const { layer, evidence } of topDown) markSpeckle(layer, evidence);
  }
  for (const { layer, evidence } of topDown) markBlockage(layer, evidence);
  const isDoubtful = doubtfulKm2(judged, ground, 1000 * DEFAULT_RANGE_KM) >= LEAST_DOUBTFUL_KM2;
  return {
    sighting: standing ? undefined : sightingOf(judged[0], ground.storms),
    sectors: standing ? undefined : sectorLevels(layers),
    warnings: isDoubtful ? [LOOKS_LIKE_CLUTTER] : [],
  };
}

/** Leaves `volume` as it was. */
export function cleanVolume(volume: Volume, standing: StandingEcho | null = null): CleanedVolume {
  const layers = layersOf(volume);
  const findings = judge(volume, layers, standing);
  const repairs = new Map(layers.map((layer) => [layer.sweep, repair(layer, layers)]));
  const sweeps = volume.sweeps.map((sweep) => {
    const reflectivity = repairs.get(sweep)?.reflectivity;
    return reflectivity ? { ...sweep, moments: { ...sweep.moments, reflectivity } } : sweep;
  });
  const removed = volume.sweeps.map((sweep) => {
    const { reflectivity } = sweep.moments;
    return repairs.get(sweep)?.removed ?? (reflectivity ? new Uint8Array(reflectivity.codes.length) : null);
  });
  return { volume: { ...volume, sweeps }, removed, ...findings };
}
