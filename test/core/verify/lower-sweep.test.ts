import { describe, expect, it } from 'vitest';
import type { LowerSweepCheck } from '../../../src-core/model/correction.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, learn } from '../../../src-core/pipeline.ts';
import { scoreField } from '../../../src-core/verify/field-score.ts';
import { blindScene, predictions } from '../../../src-core/verify/lower-sweep-prediction.ts';
import { lowerSweepCheck, summariseChecks } from '../../../src-core/verify/lower-sweep.ts';
import { checkRealVolume, untimed } from '../../support/checks.ts';
import { plantedVolume, showers } from '../../support/planted.ts';
import { hasRealData } from '../../support/real-data.ts';
import { KLBB, realVolumes, TARGET_VOLUMES } from '../../support/real-scans.ts';

const settings = parseSettings();

describe('the lower-sweep check', () => {
  it('scores as by hand', () => {
    expect(scoreField([1, 2, 6, 99], [1, 4, 4, 0], [0, 1, 2])).toEqual({
      rmseMmH: expect.closeTo(Math.sqrt(8 / 3)),
      correlation: expect.closeTo(6 / Math.sqrt(14 * 6)),
      biasMmH: 0,
    });
  });

  it('finds that sweep times alone explain upright shafts', () => {
    const volume = plantedVolume({
      wind: () => [20, 0],
      rateMmH: (east, north, _, timeS) => showers(east - 20 * timeS, north),
    });
    const scores = lowerSweepCheck(volume, [], settings, {}).scores!;
    expect(scores['sweep-times'].rmseMmH).toBeLessThan(0.35 * scores.none.rmseMmH);
    expect(scores.paper.rmseMmH).toBeGreaterThan(scores.none.rmseMmH);
  });

  it('learns nothing from the scored sweep, even where the series was learned with it', () => {
    const at = (startS: number) =>
      untimed(
        plantedVolume({
          startS,
          elevationsDeg: [0.5, 1.5, 2.5, 4],
          wind: () => [14, 0],
          rateMmH: (east, north, _, timeS) => showers(east - 14 * timeS, north),
        }),
      );
    const [volume, others] = [at(0), [analyse(at(300), settings)]];
    const honest = { others, knowledge: learn([analyse(volume, settings), ...others]) };
    const { scores } = lowerSweepCheck(volume, others, settings, {}, honest);
    expect(scores!['sweep-times'].rmseMmH).toBeLessThan(0.5 * scores!.none.rmseMmH);
    const knowledge = { ...honest.knowledge, sweepTimes: { kind: 'unknown' as const }, lean: null };
    expect(lowerSweepCheck(volume, others, settings, {}, { others, knowledge }).scores).toEqual(scores);
  });

  it('says why a volume cannot be scored', () => {
    const reason = (planted: Parameters<typeof plantedVolume>[0]) =>
      lowerSweepCheck(plantedVolume(planted), [], settings, {}).reason;
    expect(reason({ elevationsDeg: [0.5] })).toMatch(/two elevations/);
    expect(reason({})).toMatch(/No wind/);
    expect(reason({ wind: () => [5, 5], rateMmH: () => 0 })).toMatch(/Too little rain/);
  });

  it.each([
    [12, 9, /did not help.*20%/],
    [10, 9, /no clear difference/],
    [8, 7, /cut the error.*20%.*together cut it by 30%, so the drift itself is not shown to help/],
    [6.9, 7, /not shown to help/],
    [6, 7, /helped.*40%.*together cut it by 30%/],
  ])(
    'gives a plain verdict when an error of 10 becomes %i, and %i by both controls',
    (full, both, verdict) => {
      const score = (rmseMmH: number) => ({ rmseMmH, correlation: 0.5, biasMmH: 0 });
      const scores = {
        none: score(10),
        paper: score(11),
        full: score(full),
        blurred: score(9),
        'both-controls': score(both),
        'sweep-times': score(9.5),
      };
      expect(summariseChecks([{ site: 'X', time: '', cells: 1, warnings: [], scores }]).verdict).toMatch(
        verdict,
      );
    },
  );
});

describe.skipIf(!hasRealData)('the lower-sweep check on real storms', () => {
  it('predicts the same when the scored reflectivity is blanked', async () => {
    const [volume] = await realVolumes(KLBB);
    const [lowest, ...others] = volume.sweeps;
    const reflectivity = {
      ...lowest.moments.reflectivity!,
      codes: lowest.moments.reflectivity!.codes.map(() => 0),
    };
    const blanked = {
      ...volume,
      sweeps: [{ ...lowest, moments: { ...lowest.moments, reflectivity } }, ...others],
    };
    const [real, blind] = [volume, blanked].map((scan) => predictions(blindScene(scan, [], settings, {})));
    expect(real.full.some((rate) => rate > 10)).toBe(true);
    for (const name of Object.keys(real) as (keyof typeof real)[]) {
      expect(
        real[name].every((rate, cell) => Object.is(rate, blind[name][cell])),
        name,
      ).toBe(true);
    }
  });

  it('cuts the error by a median of 20%, loses nowhere, and beats both controls', async () => {
    const checks: LowerSweepCheck[] = [];
    for (const [, source, index] of TARGET_VOLUMES) checks.push(await checkRealVolume(source, index));
    for (const { scores, site } of checks)
      expect(scores!.full.rmseMmH, site).toBeLessThan(scores!.none.rmseMmH);
    const gains = summariseChecks(checks).medianGainPercent!;
    expect(gains.full).toBeGreaterThan(Math.max(20, gains['both-controls']));
  });
});
