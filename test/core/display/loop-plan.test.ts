import { expect, it } from 'vitest';
import { planLoop } from '../../../src-core/display/loop-plan.ts';

const at = (minutes: number) => Date.UTC(2024, 5, 15, 12) + minutes * 60_000;
const scans = [0.5, 5.5, 60.5, 65.5].map((minutes, id) => ({ id, timeMs: at(minutes) }));
const gaps = [{ fromMs: at(5.5), toMs: at(60.5) }];
const plan = (from: number, to: number, speed = 5) =>
  planLoop(scans, gaps, { fromMs: at(from), toMs: at(to) }, speed).map(
    (step) => `${'gap' in step ? 'gap' : step.scan.id}×${step.beats}`,
  );

it('holds a gap, and the end, for a second at any speed', () => {
  expect(plan(0, 70)).toEqual(['0×1', '1×1', 'gap×5', '2×1', '3×6']);
  expect(plan(0, 70, 1)).toEqual(['0×1', '1×1', 'gap×1', '2×1', '3×2']);
});

it('takes in the scans of the minutes that are typed, and no gap outside them', () => {
  expect(plan(5, 60)).toEqual(['1×1', 'gap×5', '2×6']);
  expect(plan(0, 59)).toEqual(['0×1', '1×6']);
  expect(plan(6, 65)).toEqual(['2×1', '3×6']);
  expect(plan(10, 50)).toEqual([]);
});

it('finds the gap between depths, which are stamped at the end of their periods', () => {
  const hours = [60, 120, 300].map((minutes, id) => ({ id, timeMs: at(minutes) }));
  const gap = { fromMs: at(120), toMs: at(240) };
  expect(planLoop(hours, [gap], { fromMs: at(0), toMs: at(300) }, 2)[2]).toEqual({ gap, beats: 2 });
});
