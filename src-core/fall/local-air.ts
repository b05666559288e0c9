// How a model's air across the map differs from the column over the site.

import type { Placement } from '../geo/placement.ts';
import { bilinear } from '../model/lattice.ts';
import type { ModelAir, ModelColumn } from '../model/weather-model.ts';
import { freezingLevelOf, profileOf } from './atmosphere.ts';
import type { Atmosphere } from './atmosphere.ts';

/** Per node; null where the air is the same everywhere. */
export interface LocalAir {
  /** How much higher the freezing level lies. */
  liftM: Float32Array | null;
  /** How much moister the lowest layers are, as a fraction. */
  moister: Float32Array | null;
}

const EVAPORATING_M = [250, 750, 1250, 1750];

export function modelAtNodes(
  { size, spacingM, columns }: ModelAir,
  { eastM, northM }: Placement,
  valueOf: (column: ModelColumn) => number,
): Float32Array {
  const values = columns.map(valueOf);
  const position = (metres: number): number => metres / spacingM + (size - 1) / 2;
  return eastM.map((east, node) => bilinear(values, size, size, position(east), position(northM[node])));
}

export function localAir(
  model: ModelAir | undefined,
  atmosphere: Atmosphere,
  placement: Placement,
): LocalAir {
  if (!model) return { liftM: null, moister: null };
  const { freezingLevelM, fromModel } = atmosphere;
  const liftOf = (column: ModelColumn): number =>
    (freezingLevelOf(column) ?? NaN) - (freezingLevelM ?? NaN) || 0;
  const moisterOf = (column: ModelColumn): number => {
    const percent = profileOf(column, 'humidityPercent');
    if (!percent) return 0;
    const gains = EVAPORATING_M.map((heightM) => column.groundM + heightM).map(
      (altitudeM) => percent(altitudeM) / 100 - atmosphere.at(altitudeM).humidity,
    );
    return gains.reduce((sum, gain) => sum + gain) / gains.length;
  };
  return {
    liftM: fromModel.freezingLevel ? modelAtNodes(model, placement, liftOf) : null,
    moister: fromModel.humidity ? modelAtNodes(model, placement, moisterOf) : null,
  };
}
