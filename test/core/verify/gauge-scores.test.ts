import { describe, expect, it } from 'vitest';
import type { Gauge } from '../../../src-core/model/places.ts';
import type { GaugeCheck } from '../../../src-core/model/totals.ts';
import { intervalsOf } from '../../../src-core/totals/timeline.ts';
import { meanFieldBias } from '../../../src-core/verify/gauge-bias.ts';
import { chooseGauges, gaugeEvidence } from '../../../src-core/verify/gauge-fit.ts';
import { gaugeEdges, pairReadings } from '../../../src-core/verify/gauge-pairs.ts';
import { scoreGauges, scorePairs } from '../../../src-core/verify/gauge-scores.ts';
import { atMinute, minutes } from '../../support/planted-frames.ts';

/** Steady rain, read so many times. */
function gauge(rateMmH: number, everyMinutes: number, count: number, firstMinute = 0, missing = -1): Gauge {
  const starts = Array.from({ length: count }, (_, k) => firstMinute + k * everyMinutes).filter(
    (_, k) => k !== missing,
  );
  return {
    name: `${rateMmH} mm/h`,
    lat: 0,
    lon: 0,
    startsMs: Float64Array.from(starts, atMinute),
    endsMs: Float64Array.from(starts, (start) => atMinute(start + everyMinutes)),
    depthsMm: Float64Array.from(starts, () => (rateMmH * everyMinutes) / 60),
  };
}

function check(gauges: Gauge[], { none = 3, full = 6, blindAt = NaN } = {}) {
  const edgesMs = gaugeEdges(gauges, minutes(0, 180));
  const steps = (rateMmH: number) =>
    intervalsOf(edgesMs).map(({ fromMs, toMs }) =>
      fromMs === atMinute(blindAt) ? NaN : (rateMmH * (toMs - fromMs)) / 3.6e6,
    );
  const depthsMm = gauges.map(() => ({ none: steps(none), full: steps(full) }));
  const paired = pairReadings(gauges, { edgesMs, depthsMm });
  return scoreGauges(chooseGauges(gaugeEvidence(gauges, paired, 'full')), paired, 'full');
}

const scoresOf = ({ scores }: GaugeCheck, method: string) =>
  scores.filter((score) => score.method === method);
const pairCounts = (result: GaugeCheck) => scoresOf(result, 'none').map(({ pairs }) => pairs);

it('scores pairs as by hand', () => {
  const pairs = [
    [1, 2],
    [2, 2],
    [3, 1],
    [6, 7],
  ].map(([gaugeMm, radarMm]) => ({ gaugeMm, radarMm }));
  expect(scorePairs(pairs)).toEqual({
    pairs: 4,
    biasMm: 0,
    rmseMm: Math.sqrt(1.5),
    maeMm: 1,
    correlation: expect.closeTo(15 / Math.sqrt(14 * 22), 10),
  });
  expect(scorePairs(pairs.map((pair) => ({ ...pair, radarMm: 0.1 }))).correlation).toBeNull();
});

describe('pairs at 5, 15 and 60 minutes and for the storm', () => {
  it.each([
    ['every minute', gauge(6, 1, 120), [24, 8, 2, 1]],
    ['every 10 minutes', gauge(6, 10, 12), [0, 0, 2, 1]],
    ['hourly at ten to the hour, past both ends of the window', gauge(6, 60, 4, -10), [0, 0, 2, 1]],
    ['with one reading missing', gauge(6, 5, 24, 0, 4), [23, 7, 1, 1]],
    ['daily', gauge(6, 1440, 1), [0, 0, 0, 0]],
  ])('for a gauge read %s', (_, readings, counts) => {
    expect(pairCounts(check([readings]))).toEqual(counts);
  });

  it('leave out, on both sides, what the radar missed', () => {
    const result = check([gauge(6, 5, 24)], { blindAt: 20 });
    expect(pairCounts(result)).toEqual([23, 7, 1, 1]);
    expect(result.gauges[0]).toMatchObject({ gaugeMm: 11.5, radarMm: { none: 5.75, full: 11.5 } });
  });
});

describe('mean-field bias', () => {
  it("is scored without each gauge's own rain", () => {
    const result = check([gauge(6, 60, 1), gauge(12, 60, 1), gauge(18, 60, 1)]);
    expect(result.biasFactor).toBe(2);
    expect(result.gauges.map(({ radarMm }) => radarMm.adjusted)).toEqual([15, 12, 9]);
    expect(scoresOf(result, 'adjusted')[3].maeMm).toBe(6);
  });

  it('is not scored with one gauge', () => {
    expect(scoresOf(check([gauge(12, 60, 1)]), 'adjusted')[3]).toMatchObject({ pairs: 0, rmseMm: null });
  });

  it('passes over a blocked gauge, and gives no incredible factor', () => {
    expect(
      meanFieldBias([
        { gaugeMm: 0, radarMm: 10 },
        { gaugeMm: 15, radarMm: 10 },
      ]),
    ).toBe(1.5);
    expect(meanFieldBias([{ gaugeMm: 254, radarMm: 10 }])).toBeNull();
    expect(meanFieldBias([])).toBeNull();
  });
});

it.each([
  [6, { none: 3, full: 4.5 }, /helped.*fell by 50.0% for 5-minute/],
  [6, { none: 4, full: 3 }, /did harm.*rose by 50.0%.*only 12 pairs/],
  [6, { none: 3, full: 3 }, /little difference/],
  [0, { none: 0, full: 0 }, /cannot judge/],
])('says plainly how it went: %d mm/h against %j', (rateMmH, radar, verdict) => {
  expect(check([gauge(rateMmH, 5, 12)], radar).verdict).toMatch(verdict);
});
