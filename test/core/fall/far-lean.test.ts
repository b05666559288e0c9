import { expect, test } from 'vitest';
import { measureLean } from '../../../src-core/fall/lean.ts';
import { integrateFalls } from '../../../src-core/fall/trajectories.ts';
import { letFall } from '../../../src-core/pipeline.ts';
import { inputOf, plantedVolume } from '../../support/planted.ts';

test('far from the radar, half of a measured lean is applied, and all of a given one', () => {
  const volume = plantedVolume({ wind: (_east, _north, heightM) => [heightM / 200, 0] });
  const { scene, correction } = letFall(inputOf(volume, { cell: '2000' }), 'fail');
  const lean = measureLean(scene);
  const measured = integrateFalls(scene, lean).rain.east;
  const given = integrateFalls({ ...scene, settings: { ...scene.settings, lean: lean.share } }, lean).rain
    .east;
  const { eastM, northM } = scene.placement;
  const shareAt = (km: number) => {
    const node = eastM.findIndex((east, at) => Math.abs(Math.hypot(east, northM[at]) - 1000 * km) < 1000);
    return measured[node] / given[node];
  };
  expect([50, 105, 145].map(shareAt)).toEqual([1, expect.closeTo(0.75, 1), 0.5]);
  expect(correction.report.assumptions.join()).toContain('beyond 70 km');
});
