import { describe, expect, it } from 'vitest';
import type { Sounding } from '../../../src-core/model/wind.ts';
import { letFall } from '../../../src-core/pipeline.ts';
import { corrected, inputOf, rateScan, squareGrid, START_MS } from '../../support/planted.ts';

const composite = rateScan(squareGrid(21), () => 10);
const MIDDLE = 10 * 21 + 10;

/** The west wind grows by 5 m/s a kilometre, and the freezing level lies 1500 m above the station. */
function ascent(stationM: number, timeMs = START_MS): Sounding {
  const unmeasured = { pressureHpa: null, humidityPercent: null, temperatureC: null, wind: null };
  const levels = [0, 3000, 6000].map((heightM) => ({
    ...unmeasured,
    altitudeM: stationM + heightM,
    temperatureC: 0.0065 * (1500 - heightM),
    wind: { uMs: heightM / 200, vMs: 0 },
  }));
  return { name: 'ascent', timeMs, levels: [{ ...unmeasured, altitudeM: -50 }, ...levels], warnings: [] };
}

function fallOf(text: object, soundings: Sounding[]) {
  const { fall, correction } = letFall(
    inputOf(composite, { height: '2000', ...text }, { soundings }),
    'fail',
  );
  const { driftEastM, fallTimeS } = fall.details();
  return { eastM: driftEastM[MIDDLE], timeS: fallTimeS[MIDDLE], notes: correction.report.assumptions.join() };
}

describe('a composite, which has no altitude,', () => {
  it("stands on the ground of the sounding's station", () => {
    // 10 m/s at 2000 m, and 4.5 x 10^(1/9) = 5.81 m/s of fall: 0.5 x 10 x 2000 / 5.81.
    expect(fallOf({ method: 'paper' }, [ascent(1600)]).eastM).toBeCloseTo(1721, -1);
    // 500 m of snow at 1 m/s, 500 m of melting (201 s), and 1000 m of rain at 5.8 m/s in the air at 2 km.
    const { timeS, notes } = fallOf({}, [ascent(1600)]);
    expect(Math.abs(timeS - (500 + 201 + 172))).toBeLessThan(25);
    expect(notes).toContain("the sounding's 1600 m");
  });

  it('stands on a ground that is given', () => {
    // 1000 m higher in the same air, the wind at the top of the fall is 15 m/s.
    expect(fallOf({ method: 'paper', ground: '2600' }, [ascent(1600)]).eastM).toBeCloseTo(2581, -1);
  });

  it('says that a given freezing level meets a ground at sea level', () => {
    expect(fallOf({ wind: '10,270', freezingLevel: '3000' }, []).notes).toContain('0 m above sea level');
  });
});

it.each(['none', 'paper', 'full'])('the method %s warns of a sounding from another day', (method) => {
  const soundings = [ascent(0, START_MS - 30 * 86_400_000)];
  const { warnings } = corrected(composite, { height: '2000', method }, { soundings }).report;
  expect(warnings.filter((warning) => warning.includes('30 days from this scan'))).toHaveLength(1);
});
