// Prepares the wind at any point of a fall, which wind-field.kernel.ts works out.

import { inWorkspace } from '../kernels/workspace.ts';
import type { KernelArguments } from '../kernels/workspace.ts';
import { MODEL_SLAB_M } from '../wind/modelled.ts';
import { windPairs } from '../wind/profile.ts';
import { SLAB_M } from '../wind/variation.ts';
import type { VectorMap } from '../wind/vector-map.ts';
import { copyVectors, heldVectors } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';

const PROFILE_TABLE = { baseM: -5000, stepM: 25, size: 1000 };

function stacked(
  slabs: VectorMap[],
  slabM: number,
): { slabs: VectorMap[] } & Record<'count' | 'size' | 'spacingM' | 'slabM', number> {
  const { size = 0, spacingM = 1 } = slabs.at(0) ?? {};
  return { slabs, count: slabs.length, size, spacingM, slabM };
}

export function windField(scene: Scene): KernelArguments<'windsAtTop'>['field'] {
  const { winds, placement, departures, settings } = scene;
  const { columns, rows } = scene.aloft.grid;
  return {
    lattice: placement.lattice,
    places: { east: placement.eastM, north: placement.northM },
    topM: scene.topM,
    groundM: scene.groundM,
    datumM: scene.profileDatumM ?? NaN,
    lowestM: winds.atDataHeight ? NaN : (winds.levels.at(0)?.heightM ?? 0),
    profile: { ...PROFILE_TABLE, pairs: windPairs(winds.levels, PROFILE_TABLE).map(Math.fround) },
    surfaceUMs: settings.surfaceWind?.uMs ?? NaN,
    surfaceVMs: settings.surfaceWind?.vMs ?? NaN,
    variation: stacked(winds.variation, SLAB_M),
    modelled: stacked(winds.model?.departures ?? [], MODEL_SLAB_M),
    grids: { ...placement, columns, rows, uMs: departures?.uMs ?? null, vMs: departures?.vMs ?? null },
  };
}

/** At the data's height: the whole wind, and the part of it that is a departure from the profile. */
export function windsAloft(scene: Scene): { wind: NodeVectors; departure: NodeVectors } {
  return inWorkspace((space) => {
    const [wind, departure] = [0, 0].map(() => heldVectors(space, scene.topM.length));
    space.run('windsAtTop', { field: windField(scene), wind, departure });
    return { wind: copyVectors(wind), departure: copyVectors(departure) };
  });
}
