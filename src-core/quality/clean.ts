import { inWorkspace } from '../kernels/workspace.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Volume } from '../model/scan.ts';
import { markClearAir } from './clear-air.ts';
import { correlationScale, TRUE_RAIN_CORRELATION } from './correlation.ts';
import { withEvidence } from './evidence.ts';
import { layersOf } from './layer.ts';
import type { Layer } from './layer.ts';
import { repair } from './repair.ts';

export interface CleanedVolume {
  /** Its reflectivity has false echo removed, or filled from above. The other moments are as they were. */
  volume: Volume;
  /** By sweep, an index of ECHO_CLASSES for each reflectivity gate; null for a sweep without reflectivity. */
  removed: (Uint8Array | null)[];
}

/** Each test is a kernel, in the .as file of its name. */
function judge(space: Workspace, volume: Volume, layers: Layer[]): void {
  const judged = withEvidence(space, layers, volume.sweeps);
  const scale = correlationScale(space, layers, judged);
  // So that each layer is judged against beams that are already clean.
  const topDown = judged.toReversed();
  for (const one of topDown) {
    space.run('markSpokes', one);
    if (one.hasCorrelation)
      space.run('markLowCorrelation', { ...one, rainCorrelation: TRUE_RAIN_CORRELATION, scale });
    space.run('markClutter', one);
    space.run('markSpeckle', one);
  }
  if (markClearAir(space, volume, layers, judged)) {
    // What stood out from the clear air now stands alone.
    for (const one of topDown) space.run('markSpeckle', one);
  }
  for (const one of topDown) space.run('markBlockage', one);
}

/** Leaves `volume` as it was. */
export function cleanVolume(volume: Volume): CleanedVolume {
  const repairs = inWorkspace((space) => {
    const layers = layersOf(space, volume);
    judge(space, volume, layers);
    return new Map(layers.map((layer) => [layer.sweep, repair(layer, layers)]));
  });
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
