import { expect, it } from 'vitest';
import { unpackValues } from '../../../src-core/model/moment.ts';
import { letRainFall } from '../../../src-core/simulate/particles.ts';
import { scanVolumes } from '../../../src-core/simulate/virtual-radar.ts';
import { QUIET_RADAR, smallScene } from './small-scene.ts';

it('an obstacle as high as the beam halves the echo behind it, and spares the beam above', () => {
  const bounds = { westM: -30_000, eastM: 30_000, southM: -30_000, northM: 30_000 };
  const scene = smallScene({
    volumes: 1,
    source: { heightM: 3000, bounds, at: () => () => 3 },
    resolution: { spacingM: 10_000, layers: 4, sizes: 8, stepS: 900 },
    radar: { ...QUIET_RADAR, elevationsDeg: [1, 3], rays: 4, gates: 10, gateSpacingM: 1000 },
  });
  const field = letRainFall(scene);
  const obstacle = { fromDeg: 90, toDeg: 180, distanceM: 4000, topDeg: 1 };
  const [open, blocked] = [scene, { ...scene, radar: { ...scene.radar, obstacle } }].map((each) =>
    scanVolumes(each, field)[0].sweeps.flatMap(({ moments }) => [...unpackValues(moments.reflectivity)]),
  );
  expect(open.map((dbz, at) => dbz - blocked[at])).toEqual(
    open.map((_, at) => (at >= 14 && at < 20 ? 3 : 0)),
  );
});
