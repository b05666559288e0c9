import { expect, test } from 'vitest';
import { doubtsAbout, doubtWarnings } from '../../../src-core/verify/gauge-suspects.ts';

const STEP_MS = 300_000;
const SHOWER = [0, 0.2, 1, 3, 5, 2, 0.5, 1.5, 0.8, 0.2, 0, 0];
const radar = { fromMs: 0, stepMs: STEP_MS, depthsMm: SHOWER };

/** A day of readings, with the shower scaled, and stamped so many hours late. */
function gauge({ factor = 1, lateH = 0, file = 'a.csv', steps = 1 } = {}) {
  const startsMs = Float64Array.from({ length: 288 / steps }, (_, k) => (k * steps - 144) * STEP_MS);
  const depthsMm = startsMs.map((ms) => {
    const first = ms / STEP_MS - 12 * lateH;
    return (
      factor * SHOWER.reduce((sum, mm, step) => sum + (step >= first && step < first + steps ? mm : 0), 0)
    );
  });
  return {
    name: 'Mill',
    lat: 0,
    lon: 0,
    file,
    readAs: '',
    startsMs,
    endsMs: startsMs.map((ms) => ms + steps * STEP_MS),
    depthsMm,
  };
}
const doubts = (...gauges: ReturnType<typeof gauge>[]) =>
  doubtsAbout(
    gauges,
    gauges.map(() => radar),
  );

test.each([
  [10, /10 times more.*as if tenths/],
  [25.4, /25.4 times more.*as if millimetres were read as inches/],
  [0.1, /10 times less.*as if centimetres/],
  [1 / 25.4, /25.4 times less.*as if inches were read as millimetres/],
])('a gauge at %f times the radar has its likely cause named', (factor, cause) => {
  expect(doubts(gauge({ factor }), gauge(), gauge())).toEqual([expect.stringMatching(cause), null, null]);
});

test.each([0, 0.3, 1, 4])("%f times the radar is the radar's own error, or a miss", (factor) => {
  expect(doubts(gauge({ factor }))).toEqual([null]);
});

test.each([
  [-4, 1, /4 hours later.*UTC-4/],
  [2, 12, /2 hours earlier.*UTC\+2/],
  [-1, 12, /1 hour later.*--stamp/],
])('a clock %i hours out is found in readings of %i steps', (lateH, steps, cause) => {
  expect(doubts(gauge({ lateH, steps, factor: 1.4 }))[0]).toMatch(cause);
});

test('one gauge with its own clock is told from the rest of its file', () => {
  expect(doubts(gauge(), gauge({ lateH: 3 }), gauge()).map(Boolean)).toEqual([false, true, false]);
});

test('a slip that most of a file shows is held against all of it, in one warning', () => {
  const gauges = [
    gauge({ factor: 10 }),
    gauge({ factor: 12 }),
    gauge({ factor: 5 }),
    gauge({ file: 'b.csv' }),
  ];
  expect(doubts(...gauges).map(Boolean)).toEqual([true, true, true, false]);
  expect(doubtWarnings(gauges, doubts(...gauges))).toHaveLength(1);
});
