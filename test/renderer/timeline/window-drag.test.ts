import { expect, it } from 'vitest';
import { draggedWindow, gripAt, typedWindow } from '../../../src-renderer/timeline/window-drag.ts';

const whole = { fromMs: 3, toMs: 97 };
const chosen = { fromMs: 20, toMs: 50 };

it.each([
  ['starts a window, backwards too', null, 62, 28, { fromMs: 30, toMs: 60 }],
  ['moves the nearer end', chosen, 49, 71, { fromMs: 20, toMs: 70 }],
  ['lets one end pass the other', chosen, 21, 80, { fromMs: 50, toMs: 80 }],
  ["reaches the storm's own start, which is not round", chosen, 21, 3, { fromMs: 3, toMs: 50 }],
  ['slides the window, keeping its length at the end', chosen, 35, 97, { fromMs: 67, toMs: 97 }],
  ['gives no empty window', null, 61, 62, null],
])('a drag %s', (_, window, fromMs, toMs, expected) => {
  expect(draggedWindow(gripAt(window, whole, fromMs, 2), toMs, whole, 10)).toEqual(expected);
});

it('a typed window stands past the scans, but means the ends of the storm in their own minutes', () => {
  const minutes = (from: number, to: number) => ({ fromMs: from * 60_000, toMs: to * 60_000 });
  const storm = minutes(11.75, 31.5);
  expect(typedWindow(minutes(0, 60), storm)).toEqual(minutes(0, 60));
  expect(typedWindow(minutes(11, 31), storm)).toEqual(storm);
  expect([typedWindow(minutes(40, 60), storm), typedWindow(minutes(25, 20), storm)]).toEqual([null, null]);
});
