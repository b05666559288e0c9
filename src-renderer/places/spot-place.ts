import type { LatLon } from '../../src-core/model/grid.ts';
import type { PointPlace } from '../../src-core/model/places.ts';
import { positionText } from '../units/quantities.ts';

/** Named by its position, unless a gauge stands there. */
export function spotPlace({ lat, lon }: LatLon, gauge?: string): PointPlace {
  return {
    kind: 'point',
    name: gauge === undefined ? positionText({ lat, lon }) : `Gauge ${gauge}`,
    lat,
    lon,
  };
}
