// Prepares the wind at any point of a fall, which wind-field.kernel.ts works out.

import { inWorkspace } from '../kernels/workspace.ts';
import type { KernelArguments } from '../kernels/workspace.ts';
import { windPairs } from '../wind/profile.ts';
import { SLAB_M } from '../wind/variation.ts';
import { copyVectors, heldVectors } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';

const PROFILE_TABLE = { baseM: -5000, stepM: 25, size: 1000 };

export function windField(scene: Scene): KernelArguments<'windsAtTop'>['field'] {
  const { winds, placement, departures, settings } = scene;
  const { size = 0, spacingM = 1 } = winds.variation.at(0) ?? {};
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
    variation: { slabs: winds.variation, count: winds.variation.length, size, spacingM, slabM: SLAB_M },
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
