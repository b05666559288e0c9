import { expect, it } from 'vitest';
import { unpackValues } from '../../../src-core/model/moment.ts';
import { letRainFall } from '../../../src-core/simulate/particles.ts';
import { rainOf } from '../../../src-core/simulate/propagation.ts';
import { scanVolumes } from '../../../src-core/simulate/virtual-radar.ts';
import { EVEN_RAIN, QUIET_RADAR, smallScene } from './small-scene.ts';

it('gives rain the KDP and ZDR that radars measure in it', () => {
  const { rateMmH, kdpDegKm, zdrDb } = rainOf(47, { band: 'S' });
  expect(Math.abs((50.7 * kdpDegKm ** 0.85) / rateMmH - 1)).toBeLessThan(0.2);
  expect(zdrDb).toBeGreaterThan(1);
  expect(zdrDb).toBeLessThan(2.5);
});

it('weakens and turns the wave along the ray, and only when asked', () => {
  const scene = smallScene({ volumes: 1, source: EVEN_RAIN, radar: { ...QUIET_RADAR, elevationsDeg: [1] } });
  const field = letRainFall(scene);
  const [clear] = scanVolumes(scene, field);
  const propagation = { band: 'X', phase: { offsetDeg: 100, noiseDeg: 0, foldDeg: 360 } } as const;
  const [seen] = scanVolumes({ ...scene, radar: { ...scene.radar, propagation } }, field);
  const at = ({ sweeps }, name, gate) => unpackValues(sweeps[0].moments[name])[gate];
  expect([clear.wavelengthM, clear.sweeps[0].moments.phase]).toEqual([undefined, undefined]);

  // From gate 10 to gate 50 is 10 km, and 20 km there and back.
  const rise = (volume, name) => at(volume, name, 50) - at(volume, name, 10);
  const { lossDbKm, kdpDegKm } = rainOf(at(clear, 'reflectivity', 30), propagation);
  expect((rise(clear, 'reflectivity') - rise(seen, 'reflectivity')) / (20 * lossDbKm)).toBeCloseTo(1, 1);
  expect(rise(seen, 'phase') / (20 * kdpDegKm)).toBeCloseTo(1, 1);
});
