import { Bytes, clamp, Ints, scratch, whole } from '../kernels/arrays.kernel';
import { RadialSamples } from './radial-samples.kernel';

/** With more still samples than this, the air is calm; with fewer, they are taken for the ground. */
const CALM_SHARE = 0.8;

/**
 * An even choice of at most `most` samples in each layer, without the still ones unless the air is calm.
 * Those of layer k start at `members[k * most]`.
 */
export function sortIntoLayers(
  samples: RadialSamples,
  layerM: f64,
  layers: i32,
  most: i32,
  members: Ints,
  counts: Ints,
): void {
  const layerOf = scratch<Bytes>(samples.count, 1);
  const all = scratch<Ints>(layers, 4),
    moving = scratch<Ints>(layers, 4),
    ends = scratch<Ints>(layers, 4);
  for (let at = 0; at < samples.count; at++) {
    const layer = whole(clamp(samples.heightM[at] / layerM + 0.5, 0, layers - 1));
    layerOf[at] = layer;
    all[layer] += 1;
    moving[layer] += 1 - samples.still[at];
  }
  const isCalm = scratch<Ints>(layers, 4),
    sorted = scratch<Ints>(samples.count, 4);
  for (let layer = 0, start = 0; layer < layers; start += counts[layer++]) {
    isCalm[layer] = <i32>(moving[layer] < (1.0 - CALM_SHARE) * all[layer]);
    counts[layer] = isCalm[layer] ? all[layer] : moving[layer];
    ends[layer] = start;
  }
  for (let at = 0; at < samples.count; at++) {
    const layer = layerOf[at];
    if (samples.still[at] > isCalm[layer]) continue;
    sorted[ends[layer]] = at;
    ends[layer] += 1;
  }
  for (let layer = 0; layer < layers; layer++) {
    const kept = counts[layer],
      count = min(kept, most);
    for (let k = 0; k < count; k++)
      members[layer * most + k] = sorted[ends[layer] - kept + whole((<f64>k * kept) / count)];
    counts[layer] = count;
  }
}
