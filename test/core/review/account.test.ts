import { expect, test } from 'vitest';
import { roundedSteps } from '../../../src-core/model/account.ts';
import { accountVerdict } from '../../../src-core/model/account-verdict.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, correct, learn, observe } from '../../../src-core/pipeline.ts';
import { gridCells } from '../../../src-core/rain/polar-cells.ts';
import { accountSteps, standings } from '../../../src-core/review/account.ts';
import { gaugeSeriesOf } from '../../../src-core/review/gauge-series.ts';
import { stagesOf } from '../../../src-core/review/stages.ts';
import { frameBefore, undoingOf } from '../../../src-core/review/undoing.ts';
import { placeQuality } from '../../../src-core/review/place-quality.ts';
import { LIGHT_MM_H, ringStorm, seenAt, TEN_DB_CORES, PHASE } from '../../support/heavy-rain.ts';
import { minutes } from '../../support/planted-frames.ts';

const DRIFTED = { scanCount: 2, correctedScans: 2, uncorrectedScans: 0 };
const whole = (depthMm: number | null) => ({ depthMm, coverage: depthMm === null ? 0 : 1 });

test('a planted loss of 10 dB is booked to attenuation, and to no other step', () => {
  const [coreMmH, toKm] = TEN_DB_CORES.C;
  const scan = seenAt(ringStorm(coreMmH, toKm), { band: 'C', phase: PHASE });
  const settings = parseSettings({ range: '50', cell: '2000', method: 'none', qc: 'off' });
  const analysis = analyse(scan, settings);
  const input = { analysis, knowledge: learn([analysis]), neighbours: [], settings, ancillary: {} };
  const correction = correct({ ...input, observation: observe(scan, settings, analysis) }, 'leave');
  const { before, skips } = stagesOf(scan, input, correction);
  const patches = undoingOf(before, correction);
  expect(Object.keys(patches).sort()).toEqual(['attenuation', 'polarimetry']);
  expect(skips.map(({ step }) => step)).toContain('profile');

  const { ring, ringM } = gridCells(correction.grid, scan.site);
  const behindDb = (step: 'attenuation' | 'polarimetry') => {
    const rates = frameBefore(step, correction, patches).landingMmH.filter(
      (_, cell) => Math.abs(ring[cell] * ringM - 35_000) < 3000,
    );
    return 16 * Math.log10(rates.reduce((sum, rate) => sum + rate) / rates.length / LIGHT_MM_H);
  };
  expect(Math.abs(behindDb('attenuation') + 10)).toBeLessThan(2);
  expect(Math.abs(behindDb('polarimetry'))).toBeLessThan(2);
});

test('undoing keeps dry, unknown and rain apart', () => {
  const field = (...values: number[]) => Float32Array.from(values);
  const aloftMmH = field(0, NaN, 4, 3, NaN);
  const frame = { grid: undefined as never, timeMs: 0, motion: null, aloftMmH, landingMmH: aloftMmH };
  const before = { clutter: field(9, 0, 0, NaN, NaN), profile: field(0, 0, 2, 3, NaN) };
  const patches = undoingOf({ ...before, blockage: before.profile }, frame);
  expect(patches.blockage).toBeUndefined();
  expect(frameBefore('clutter', frame, patches).landingMmH).toEqual(before.clutter);
  expect(frameBefore('blockage', frame, patches).landingMmH).toEqual(before.profile);
});

test('the figures add up as written, and a step that did not run has none', () => {
  const scans = [
    {
      acted: ['clutter' as const, 'profile' as const],
      skips: [{ step: 'attenuation' as const, reason: 'no band' }],
    },
    { acted: [], skips: (['attenuation', 'profile'] as const).map((step) => ({ step, reason: 'no band' })) },
  ];
  const ran = standings({ evaporation: { state: 'off', note: 'Dry' } }, scans, DRIFTED);
  const before = { clutter: whole(10.04), profile: whole(9.96), drift: whole(12.26), gauges: whole(12.34) };
  const steps = roundedSteps(accountSteps(ran, before, whole(15)), 1);
  expect(steps.map(({ step, state, changeMm, depthMm }) => [step, state, changeMm, depthMm])).toEqual([
    ['measured', 'ran', null, 10],
    ['clutter', 'ran', 0, 10],
    ['blockage', 'ran', 0, 10],
    ['attenuation', 'not-run', null, 10],
    ['profile', 'ran', 2.3, 12.3],
    ['drift', 'ran', 0, 12.3],
    ['evaporation', 'off', null, 12.3],
    ['gauges', 'ran', 2.7, 15],
  ]);
  expect(steps[4].note).toBe('Not run in 1 of 2 scans: no band');
  expect(accountVerdict({ steps, quality: 0.55, radarKm: 96.2 })).toMatch(
    /is fair \(0.55 of 1\).*96 km.*gauges added/,
  );
});

test('rain that a step makes unknown is not shown as dry', () => {
  const ran = standings({}, [{ acted: ['blockage'], skips: [] }], DRIFTED);
  const steps = accountSteps(ran, { blockage: whole(3), drift: whole(null) }, { depthMm: 1, coverage: 0.4 });
  const byName = Object.fromEntries(steps.map((step) => [step.step, step]));
  expect(byName.blockage).toMatchObject({
    changeMm: null,
    depthMm: null,
    note: 'Makes 100% of the time and place unknown',
  });
  expect(byName.drift).toMatchObject({
    changeMm: -2,
    depthMm: 1,
    note: 'Fills in 40% of the time and place',
  });
  expect(accountVerdict({ steps, quality: 0.1, radarKm: 9 })).toMatch(/poor.*only 40%/);
});

test("a basin's quality follows its rain, and falls with the part unseen", () => {
  const footprint = { cells: Int32Array.of(0, 1, 2), shares: Float64Array.of(0.25, 0.25, 0.5), areaKm2: 1 };
  const quality = placeQuality(footprint, Float32Array.of(1, 0.2, NaN), Float32Array.of(2.9, 0.9, NaN));
  expect(quality).toBeCloseTo((0.5 * (3 * 1 + 1 * 0.2)) / 4, 6);
});

test("a gauge's readings are joined within the clock's steps, and never across a gap", () => {
  const readings = [5, 10, 15, 25].map((from) => ({ ...minutes(from, from + 5), gaugeMm: 1, radarMm: 2 }));
  const series = gaugeSeriesOf({ name: 'Mill', lat: 0, lon: 0 }, readings, minutes(0, 40), 15 * 60_000);
  expect(series.steps).toEqual([{ ...minutes(5, 15), gaugeMm: 2, radarMm: 4 }, ...readings.slice(2)]);
  expect(series).toMatchObject({ gaugeMm: 4, radarMm: 8, coverage: 0.5 });
});
