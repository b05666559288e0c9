import { describe, expect, it } from 'vitest';
import {
  LIGHT_MM_H,
  PHASE,
  ringsOf,
  ringStorm,
  seenAt,
  trueRateMmH,
  withMoment,
  without,
} from '../../support/heavy-rain.ts';
import { seededRandom } from '../../support/planted.ts';

const CORE_MM_H = 30;
const storm = ringStorm(CORE_MM_H, 27);
const core = (volume, text = {}) => ringsOf(volume, text).mean(18, 24);
const missOf = (ratio) => Math.abs(ratio - 1);

describe.each(['S', 'C', 'X'] as const)('the polarimetric rate at %s band', (band) => {
  const volume = seenAt(storm, { band, phase: PHASE });

  it("is near the simulator's truth, and 3 dB of calibration move it by under 15%", () => {
    const rate = core(volume);
    expect(missOf(rate / trueRateMmH(CORE_MM_H))).toBeLessThan(0.2);
    for (const db of [3, -3])
      expect(missOf(core(withMoment(volume, 'reflectivity', (dbz) => dbz + db)) / rate)).toBeLessThan(0.15);
  });

  it('is not inflated by hail', () => {
    const hail = withMoment(volume, 'reflectivity', (dbz, rangeKm) =>
      rangeKm > 18 && rangeKm < 24 ? dbz + 15 : dbz,
    );
    expect(core(hail, { amounts: 'off' }) / core(volume, { amounts: 'off' })).toBeGreaterThan(2);
    expect(core(hail) / core(volume)).toBeLessThan(1.15);
  });
});

describe('the polarimetric rate', () => {
  const volume = seenAt(storm, { band: 'S', phase: PHASE });
  const steps = (scan, text = {}) => ringsOf(scan, text).amounts.map(({ step }) => step);

  it('leaves light rain, snow and a given relation to reflectivity', () => {
    expect(ringsOf(volume).mean(45, 65)).toBeCloseTo(ringsOf(volume, { amounts: 'off' }).mean(45, 65), 2);
    expect(steps(volume)).toEqual(['polarimetry']);
    expect(steps(volume, { freezingLevel: '500' })).toEqual([]);
    expect(steps(volume, { zr: '200,1.6', amountSteps: '' })).not.toContain('polarimetry');
  });

  it('takes KDP from a sweep of its own, as Level III gives it', () => {
    const [sweep] = volume.sweeps;
    const { reflectivity, specificPhase } = sweep.moments;
    const apart = {
      ...volume,
      sweeps: [
        { ...sweep, moments: { reflectivity } },
        { ...sweep, azimuthsDeg: sweep.azimuthsDeg.toReversed(), moments: { specificPhase } },
      ],
    };
    expect(steps(apart)).toEqual(['polarimetry']);
    expect(missOf(core(apart) / core(volume))).toBeLessThan(0.05);
  });

  const random = seededRandom(7);
  it.each([
    ['pure noise', () => 360 * random(), /too noisy/],
    ['falling', (deg) => -deg, /does not rise/],
    ['in radians', (deg) => (deg * Math.PI) / 180, /does not rise/],
  ])('does without a phase that is %s, and says so', (_, fault, note) => {
    const aloft = ringsOf(withMoment(without(volume, 'specificPhase'), 'phase', fault));
    expect(aloft.amounts).toEqual([]);
    expect(aloft.assumptions.join()).toMatch(note);
  });

  it.each([6, 10, 14, 25])('makes no flood of %i degrees of noise', (noiseDeg) => {
    const { mean } = ringsOf(seenAt(storm, { band: 'S', phase: { ...PHASE, noiseDeg } }));
    expect(missOf(mean(18, 24) / trueRateMmH(CORE_MM_H))).toBeLessThan(0.25);
    expect(mean(35, 65) / LIGHT_MM_H).toBeLessThan(1.2);
  });
});
