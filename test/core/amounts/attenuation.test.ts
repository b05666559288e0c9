import { describe, expect, it } from 'vitest';
import {
  aloftOf,
  LIGHT_MM_H,
  PHASE,
  ringsOf,
  ringStorm,
  seenAt,
  TEN_DB_CORES,
  withMoment,
  without,
} from '../../support/heavy-rain.ts';
import { seededRandom } from '../../support/planted.ts';

const ONLY = { amountSteps: 'attenuation' };

// At C band the simulator's rain loses a quarter more for each degree than the correction allows for.
describe.each([
  ['C', 0.25],
  ['X', 0.2],
] as const)('attenuation at %s band', (band, tolerance) => {
  const [coreMmH, toKm] = TEN_DB_CORES[band];
  const storm = ringStorm(coreMmH, toKm);
  const volume = seenAt(storm, { band, phase: PHASE });
  const behind = (scan, text = ONLY) => ringsOf(scan, text).mean(toKm + 3, toKm + 13) / LIGHT_MM_H;

  it('brings back the rain behind a core that costs 10 dB, from PHIDP or from KDP', () => {
    expect(-16 * Math.log10(behind(volume, { amounts: 'off' }))).toBeCloseTo(10, 0);
    for (const scan of [volume, without(volume, 'phase')])
      expect(Math.abs(behind(scan) - 1)).toBeLessThan(tolerance);
  });

  it('brings back a part of it from reflectivity alone', () => {
    const share = behind(without(volume, 'phase', 'specificPhase'));
    expect(share).toBeGreaterThan(1.5 * behind(volume, { amounts: 'off' }));
    expect(share).toBeLessThan(1.2);
  });

  it('is the same however the phase is offset or folded', () => {
    for (const phase of [{ offsetDeg: 350 }, { offsetDeg: 170, foldDeg: 180 }])
      expect(behind(seenAt(storm, { band, phase: { ...PHASE, ...phase } }))).toBeCloseTo(behind(volume), 1);
  });
});

describe('attenuation', () => {
  it('restores 10 dB for 125 degrees at C band', () => {
    const crossed = (rangeKm) => Math.min(1, Math.max(0, (rangeKm - 15) / 15));
    const clear = seenAt(ringStorm(70, 30), { band: 'C', lossScale: 0, phase: PHASE });
    const weakened = withMoment(clear, 'reflectivity', (dbz, rangeKm) => dbz - 10 * crossed(rangeKm));
    const volume = withMoment(weakened, 'phase', (_, rangeKm) => (300 + 125 * crossed(rangeKm)) % 360);
    expect(ringsOf(volume, ONLY).mean(35, 60) / LIGHT_MM_H).toBeCloseTo(1, 1);
  });

  it('leaves an extinguished signal unknown, trusts little near it, and leaves dry what is surely dry', () => {
    const extinguished = ringsOf(seenAt(ringStorm(50, 25), { band: 'X', phase: PHASE }, -22), ONLY);
    expect(
      extinguished.mean(
        30,
        60,
        extinguished.rateMmH.map((rate) => Number(Number.isNaN(rate))),
      ),
    ).toBe(1);
    expect(extinguished.amounts[0].unknownKm2).toBeGreaterThan(10_000);
    expect(extinguished.mean(20, 22, extinguished.trust)).toBeLessThan(0.6);
    const shower = withMoment(ringStorm(30, 20), 'reflectivity', (dbz, rangeKm) =>
      rangeKm > 22 ? -Infinity : dbz,
    );
    expect(ringsOf(seenAt(shower, { band: 'C', phase: PHASE }), ONLY).mean(30, 60)).toBe(0);
  });

  it('from reflectivity alone adds at most 10 dB, though the radar reads high', () => {
    const hot = withMoment(seenAt(ringStorm(40, 30), { band: 'X' }), 'reflectivity', (dbz) => dbz + 10);
    const [plain, corrected] = [ringsOf(hot, { amounts: 'off' }), ringsOf(hot, ONLY)];
    expect(corrected.mean(40, 60) / plain.mean(40, 60)).toBeCloseTo(10 ** (10 / 16), 1);
    expect(corrected.assumptions.join()).toMatch(/estimated from reflectivity, up to 10 dB/);
  });

  it('makes no flood of a phase that jumps or wanders in light rain', () => {
    const light = seenAt(ringStorm(LIGHT_MM_H, 0), { band: 'C', phase: PHASE });
    const random = seededRandom(3);
    let walkDeg = 0;
    for (const fault of [
      (deg, rangeKm) => deg + (rangeKm > 20 ? 70 : 0),
      (deg) => deg + (walkDeg = (walkDeg + 16 * (random() - 0.5)) % 360),
    ])
      expect(ringsOf(withMoment(light, 'phase', fault)).mean(30, 60) / LIGHT_MM_H).toBeLessThan(1.2);
  });

  it('is not restored twice', () => {
    const volume = seenAt(ringStorm(40, 20), { band: 'X' });
    volume.sweeps[0].moments.reflectivity.quantity = 'DBZC2';
    expect(ringsOf(volume)).toMatchObject({ amounts: [], assumptions: [expect.stringContaining('already')] });
  });

  it('counts no snow, and needs a band', () => {
    const volume = seenAt(ringStorm(20, 40), { band: 'C' });
    expect(ringsOf(volume, { freezingLevel: '-100', hailCap: 'off' }).mean(5, 14)).toBeCloseTo(
      ringsOf(volume, { amounts: 'off' }).mean(5, 14),
      2,
    );
    const unsaid = { ...volume, wavelengthM: undefined };
    expect(aloftOf(unsaid, { range: '70' })).toMatchObject({
      amounts: [],
      assumptions: [expect.stringContaining('--band')],
    });
    expect(ringsOf(unsaid, { band: 'C' }).amounts).toEqual(ringsOf(volume).amounts);
    expect(ringsOf(volume, { band: 'S' }).amounts).toEqual([]);
  });
});
