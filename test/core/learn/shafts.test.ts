import { describe, expect, it } from 'vitest';
import { lessonsOf } from '../../../src-core/learn/knowledge.ts';
import { withSweepTimes } from '../../../src-core/learn/sweep-times.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, correct, learn, observe } from '../../../src-core/pipeline.ts';
import { untimed } from '../../support/checks.ts';
import { plantedVolume, showers, START_MS } from '../../support/planted.ts';
import { hasRealData } from '../../support/real-data.ts';
import { KHTX, realVolumes } from '../../support/real-scans.ts';

const settings = parseSettings({ range: '60', cell: '2000', height: '2000' });
const learnFrom = (volumes: Volume[]) => learn(volumes.map((volume) => analyse(volume, settings)));
const findingOf = (knowledge: ReturnType<typeof learn>, subject: string) =>
  lessonsOf(knowledge).find((lesson) => lesson.subject === subject)?.finding;

/**
 * Showers that move east at `speedMs`, through a north wind that grows by 4 m/s per km of depth under 3 km. Their drops
 * fall at 6.5 m/s and lean `lean` of the way. The volume says that a sweep takes 20 s; it really takes `paceS`.
 */
const storm = (startS: number, { paceS = 20, speedMs = 18, lean = 0.6 }) =>
  plantedVolume({
    startS,
    elevationsDeg: [0.5, 1.5, 2.5, 4],
    wind: (_east, _north, heightM) => [speedMs, -0.004 * (3000 - heightM)],
    rateMmH: (east, north, heightM, timeS) =>
      showers(
        east - speedMs * (startS + (paceS / 20) * (timeS - startS)),
        north + (lean * 0.002 * (3000 - heightM) ** 2) / 6.5,
      ),
  });
const series = (planted: Parameters<typeof storm>[1]) => [0, 300].map((startS) => storm(startS, planted));

describe('sweep times', () => {
  it.each([
    [25, /bottom up/],
    [-50, /top down/],
  ])('are found at a pace of %i s, and reach the rain aloft', (paceS, order) => {
    const volumes = series({ paceS }).map(untimed);
    const knowledge = learnFrom(volumes);
    withSweepTimes(volumes[0], knowledge.sweepTimes).sweeps.forEach(({ startMs }, place) =>
      expect(Math.abs((startMs - START_MS) / 1000 - paceS * place)).toBeLessThan(3 + 4 * place),
    );
    expect(findingOf(knowledge, 'Sweep times')).toMatch(order);
    const { aloft } = observe(volumes[0], settings, undefined, knowledge);
    expect(aloft.seenS!.some((seenS) => seenS / paceS > 2)).toBe(true);
    expect(aloft.assumptions.join()).toMatch(/times are estimates/);
  });

  it('stay unknown where the echo hardly moves, and the correction then does less', () => {
    const volume = untimed(storm(0, { speedMs: 0.5 }));
    const { report } = correct(
      { observation: observe(volume, settings), neighbours: [], settings, ancillary: {} },
      'fail',
    );
    expect(report.learned).toContainEqual(expect.objectContaining({ subject: 'Sweep times', strength: 0 }));
    expect(report.lean).toBeCloseTo(0.3);
  });

  it("are found in one volume, but dropped if the user turns the velocities' sign", () => {
    const volume = untimed(storm(0, { paceS: 25 }));
    const latestS = (velocitySign: string) =>
      observe(
        volume,
        parseSettings({ range: '60', cell: '2000', height: '2000', velocitySign }),
      ).aloft.seenS!.reduce((latest, seenS) => Math.max(latest, seenS || 0), 0);
    expect(Math.abs(latestS('away') - 75)).toBeLessThan(15);
    expect(latestS('toward')).toBe(0);
  });

  it('are doubted where the echo does not move between sweeps as they say', () => {
    const volumes = series({ paceS: 0 });
    const knowledge = learnFrom(volumes);
    expect(withSweepTimes(volumes[0], knowledge.sweepTimes).sweeps[3].startMs - START_MS).toBeLessThan(8000);
    expect(findingOf(knowledge, 'Sweep times')).toMatch(/as far as the files' times predict/);
  });

  it.skipIf(!hasRealData)('are found again when taken out of a real series', async () => {
    const volumes = (await realVolumes(KHTX)).slice(1, 4);
    const found = withSweepTimes(untimed(volumes[0]), learnFrom(volumes.map(untimed)).sweepTimes);
    // 1.5, 2.4 and 3.4 degrees, at 39, 77 and 101 s.
    for (const place of [2, 4, 5])
      expect(Math.abs(found.sweeps[place].startMs - volumes[0].sweeps[place].startMs)).toBeLessThan(20_000);
  });
});

describe('the lean', () => {
  it('is not pulled down by the slow fall of the snow above the rain', () => {
    const snowy = { ...settings, freezingLevel: 2200 };
    const observation = observe(storm(0, { lean: 0.8 }), snowy);
    const { report } = correct({ observation, neighbours: [], settings: snowy, ancillary: {} }, 'fail');
    expect(Math.abs(report.lean! - 0.8)).toBeLessThan(0.15);
  });

  it.each([0.2, 1])('is found at %d, and is the same in every scan', (lean) => {
    const volumes = series({ lean });
    const analyses = volumes.map((volume) => analyse(volume, settings));
    const knowledge = learn(analyses);
    expect(knowledge.sweepTimes).toEqual({ kind: 'stated' });
    expect(Math.abs(knowledge.lean!.share - lean)).toBeLessThan(0.1);
    // These shafts keep to their paths.
    expect(knowledge.lean!.spreadMs).toBeLessThan(1.5);
    volumes.forEach((volume, index) => {
      const observation = observe(volume, settings, analyses[index], knowledge);
      const input = { observation, neighbours: [analyses[1 - index]], knowledge, settings, ancillary: {} };
      expect(correct(input, 'fail').report.lean).toBeCloseTo(knowledge.lean!.share, 4);
    });
  });
});
