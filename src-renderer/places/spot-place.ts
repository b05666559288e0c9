import type { LatLon } from '../../src-core/model/grid.ts';
import type { PointPlace } from '../../src-core/model/places.ts';
import { session } from '../state/session.svelte.ts';
import type { Spot } from '../state/session.svelte.ts';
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

export function chooseGauge({ lat, lon, name }: LatLon & { name: string }): void {
  Object.assign(session.focus, { placeId: null, spot: { lat, lon, gauge: name } });
}

export function gaugeAt<T extends LatLon & { name: string }>(
  gauges: T[] | undefined,
  spot: Spot | null,
): T | undefined {
  const there = gauges?.filter(({ lat, lon }) => lat === spot?.lat && lon === spot.lon);
  return there?.find(({ name }) => name === spot?.gauge) ?? there?.[0];
}
