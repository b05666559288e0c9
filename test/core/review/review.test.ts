import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDepthTable } from '../../../src-core/formats/tables/return-periods/index.ts';
import { returnPeriodText } from '../../../src-core/model/review.ts';
import { greatestDepths } from '../../../src-core/review/greatest-depths.ts';
import { judged, tableNotes } from '../../../src-core/review/return-periods.ts';
import { dataPath, hasRealData } from '../../support/real-data.ts';

const MINUTE = 60_000;
const read = (text: string) => readDepthTable({ name: 'town.csv', bytes: new TextEncoder().encode(text) });
const PLAIN = 'Duration (mm),2,10,1000\n30 min,10,20,30\n2 h,40,80,120\n';

describe('greatest depths', () => {
  /** Three hours, with 1 mm a minute from minute 62 to 82. */
  function depths(gap = [0, 0], periodMs = 0, seen = 1) {
    const isSeen = (k: number) => k < gap[0] || k >= gap[1];
    const steps = [...Array(180).keys()];
    const series = {
      edgesMs: [...steps, 180].map((k) => k * MINUTE),
      surfaceMm: steps.map((k) => (isSeen(k) ? Number(k >= 62 && k < 82) : null)),
      coverage: steps.map((k) => seen * Number(isSeen(k))),
    };
    return Object.fromEntries(greatestDepths(series, periodMs).map((depth) => [depth.minutes, depth]));
  }

  test('a planted burst is found with its time', () => {
    expect(depths()[15]).toMatchObject({
      depthMm: 15,
      fromMs: 62 * MINUTE,
      toMs: 77 * MINUTE,
      lowerBound: null,
    });
    expect(depths()[30]).toMatchObject({ depthMm: 20, fromMs: 55 * MINUTE, toMs: 85 * MINUTE });
    expect(depths()[180]).toMatchObject({ depthMm: 20, lowerBound: null });
  });

  test('a short window, a gap, poor cover and coarse periods make lower bounds', () => {
    expect(depths()[360].lowerBound).toMatch(/span only 3 h/);
    expect(depths([70, 76])[30]).toMatchObject({
      depthMm: 14,
      lowerBound: expect.stringMatching(/only 80%/),
    });
    expect(depths([150, 170])[15].lowerBound).toMatch(/20 min not observed/);
    expect(depths([0, 0], 0, 0.5)[15].lowerBound).toMatch(/only 50%/);
    const hourly = depths([0, 0], 60 * MINUTE);
    expect([hourly[30], hourly[60].lowerBound]).toEqual([undefined, expect.stringMatching(/straddle/)]);
    expect(depths([0, 180])).toEqual({});
  });

  test('a short gap bounds only the depths that it could change', () => {
    const bounded = (gap: number[]) => [15, 30, 60].filter((minutes) => depths(gap)[minutes].lowerBound);
    expect(bounded([150, 153])).toEqual([]);
    // Three more minutes of the burst would add nothing to a full 15 minutes, and 15% to the 20 mm of an hour.
    expect(bounded([90, 93])).toEqual([60]);
  });

  test('in a long window, one long gap bounds every depth, and as much time in short ones does not', () => {
    const steps = [...Array(1440).keys()];
    const bound = (isMissed: (minute: number) => boolean) => {
      const series = {
        edgesMs: [...steps, 1440].map((k) => k * MINUTE),
        surfaceMm: steps.map((k) => (isMissed(k) ? null : Number(k < 20))),
        coverage: steps.map((k) => Number(!isMissed(k))),
      };
      return greatestDepths(series, 0)[0].lowerBound;
    };
    expect(bound((k) => k >= 1400)).toMatch(/40 min not observed/);
    expect(bound((k) => k % 360 >= 350)).toBeNull();
  });
});

describe('return periods', () => {
  test('are interpolated within the table, and never past it', async () => {
    const { table } = await read(PLAIN);
    const period = (minutes: number, depthMm: number) =>
      judged({ minutes, depthMm }, { table, thresholds: [] }).returnPeriod;
    // An hour is the geometric middle of the two durations: 20, 40 and 60 mm.
    expect(period(60, 50)!.years).toBeCloseTo(100, 6);
    expect(returnPeriodText(period(30, 9))).toBe('under 2 years');
    expect(returnPeriodText(period(30, 31))).toBe('over 1000 years');
    expect(returnPeriodText(period(30, 20), true)).toBe('at least 10 years');
    expect(returnPeriodText(period(30, 9), true)).toBe('unknown');
    expect([period(15, 99), period(180, 99)]).toEqual([null, null]);
  });

  test.each([
    'Duration, hours;2-year (mm);10-year (mm);1000-year (mm)\n0,5;10;20;30\n2;40;80;120',
    'Return period,30min,2h\n2,10,40\n10,20,80\n1000,30,120',
    'duration_min,return_period,depth_mm\n30,2,10\n30,10,20\n30,1000,30\n120,2,40\n120,10,80\n120,1000,120',
    'Duration (mm/h),T2,T10,T1000\n120 min,20,40,60\n30 min,20,40,60',
    "Estimates (millimeters)\nby duration for AEP:, '1/2,'1/10,'1/1000\n30-min:, 10,20,30\n2-hr:, 40,80,120",
  ])('other layouts give the same table: %s', async (text) => {
    expect((await read(text)).table).toEqual((await read(PLAIN)).table);
  });

  test('0,254 is a fraction', async () => {
    expect((await read('Duration (mm);2;10\n1 h;0,254;2')).table.depthsMm).toEqual([[0.254, 2]]);
  });

  test('an unnamed unit is told by size, with a warning', async () => {
    const { table, warnings } = await read('Duration,2,10\n1 h,1,2');
    expect([table.depthsMm, warnings]).toEqual([[[25.4, 50.8]], [expect.stringMatching(/taken as inches/)]]);
  });

  test.each([
    ['Duration,2,10\n1 h,5,8', /names no unit/],
    ['Duration (mm),2,10\n60,20,30', /line 2: .*with its unit/],
    ['Duration (mm),2,10\n1 h,20,\n2 h,25,35', /line 2: .*no depth/],
    ['Duration (mm),2,10\n1 h,20,30\n2 h,12,18', /if the values are rates/],
    ['Duration (mm),2,10\n1 h,20,30\nsix hours,25,35', /line 3: .*with its unit/],
    ['station,time,rain\nA,2020-01-01,3', /no table of return periods/],
  ])('a doubtful table is refused: %s', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(new RegExp(`^town.csv: .*${cause.source}`));
  });

  test.skipIf(!hasRealData)('Atlas 14, as served and as a spreadsheet saved it', async () => {
    const [served, saved] = await Promise.all(
      ['All', 'PF'].map(async (start) => {
        const name = `${start}_Depth_English_PDS.csv`;
        return (await readDepthTable({ name, bytes: readFileSync(dataPath(`return-periods/${name}`)) }))
          .table;
      }),
    );
    expect(saved).toMatchObject({ name: 'Ann Arbor, Michigan, USA', at: { lat: 42.2403, lon: -83.7486 } });
    expect([saved.minutes.length, saved.depthsMm[9][6], saved.upperMm]).toEqual([19, 5.09 * 25.4, undefined]);
    // 2.08 in is the hour's 25-year depth; the upper bounds pass it at 10 to 25 years, the lower at 50 to 100.
    const found = judged({ minutes: 60, depthMm: 2.08 * 25.4 }, { table: served, thresholds: [] });
    expect(
      [found.returnPeriod, ...found.returnPeriodRange!].map((period) => returnPeriodText(period)),
    ).toEqual([25, 12, 77].map((years) => `about ${years} years`));
    // A degree of latitude there is 111 km.
    const notes = tableNotes(served, {
      name: 'Basin',
      kind: 'catchment',
      at: { lat: 43.2919, lon: -83.7218 },
    });
    expect([notes.warnings[0], notes.assumptions[0]]).toEqual([
      expect.stringMatching(/111 km from Basin/),
      expect.stringMatching(/a point's, not a catchment's/),
    ]);
  });
});
