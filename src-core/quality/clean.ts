import type { Volume } from '../model/scan.ts';
import { markBlockage } from './blockage.ts';
import type { Layer } from './cells.ts';
import { markClearAir } from './clear-air.ts';
import { markClutter } from './clutter.ts';
import { correlationScale, markLowCorrelation } from './correlation.ts';
import { withEvidence } from './evidence.ts';
import { layersOf } from './layer.ts';
import { repair } from './repair.ts';
import { markSpeckle } from './speckle.ts';
import { markSpokes } from './spokes.ts';

export interface CleanedVolume {
  /** Its reflectivity has false echo removed, or filled from above. The other moments are as they were. */
  volume: Volume;
  /** By sweep, an index of ECHO_CLASSES for each reflectivity gate; null for a sweep without reflectivity. */
  removed: (Uint8Array | null)[];
}

function judge(volume: Volume, layers: Layer[]): void {
  const judged = withEvidence(layers, volume.sweeps);
  const scale = correlationScale(judged);
  // So that each layer is judged against beams that are already clean.
  const topDown = judged.toReversed();
  for (const { layer, evidence, hasCorrelation } of topDown) {
    markSpokes(layer, evidence);
    if (hasCorrelation) markLowCorrelation(layer, evidence, scale);
    markClutter(layer, evidence);
    markSpeckle(layer, evidence);
  }
  if (markClearAir(volume, judged)) {
    // What stood out from the clear air now stands alone.
    for (const { layer, evidence } of topDown) markSpeckle(layer, evidence);
  }
  for (const { layer, evidence } of topDown) markBlockage(layer, evidence);
}

/** Leaves `volume` as it was. */
export function cleanVolume(volume: Volume): CleanedVolume {
  const layers = layersOf(volume);
  judge(volume, layers);
  const repairs = new Map(layers.map((layer) => [layer.sweep, repair(layer, layers)]));
  const sweeps = volume.sweeps.map((sweep) => {
    const reflectivity = repairs.get(sweep)?.reflectivity;
    return reflectivity ? { ...sweep, moments: { ...sweep.moments, reflectivity } } : sweep;
  });
  const removed = volume.sweeps.map((sweep) => {
    const { reflectivity } = sweep.moments;
    return repairs.get(sweep)?.removed ?? (reflectivity ? new Uint8Array(reflectivity.codes.length) : null);
  });
  return { volume: { ...volume, sweeps }, removed };
}
