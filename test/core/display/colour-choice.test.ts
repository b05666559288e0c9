import { describe, expect, it } from 'vitest';
import { parseBreaks, shownEdge } from '../../../src-core/display/colour-choice.ts';
import { colourScale } from '../../../src-core/display/colour-scales.ts';
import type { ScaleStyle } from '../../../src-core/display/colour-scales.ts';
import type { ScaleName } from '../../../src-core/model/products.ts';

const edges = (name: ScaleName, style: ScaleStyle) => colourScale(name, style).steps.map(({ from }) => from);
const colourAt = (name: ScaleName, style: ScaleStyle, value: number) =>
  colourScale(name, style).steps.findLast(({ from }) => from <= value)?.colour;

describe('typed classes', () => {
  it.each(['0.5, 2, 10', '0.5,2,10', ' .5  2\n10 ', '0.5;2; 10', '0.5 , 2 ,10,'])('reads %j', (text) => {
    expect(parseBreaks(text, 'depth')).toEqual([0.5, 2, 10]);
  });

  it.each([
    ['', 'depth', 'give 2 to 15 numbers, not 0'],
    ['1 2 3 4 5 6 7 8', 'depth-difference', 'give 2 to 7 numbers, not 8'],
    ['1, 10, 5', 'depth', 'must rise, but 5 follows 10'],
    ['1, 1', 'rate', 'must rise, but 1 follows 1'],
    ['0, 5', 'depth', 'dry ground stays clear'],
    ['-5, 5', 'rate-difference', 'mirror'],
    ['−32, 5', 'reflectivity', 'no echo stays clear'],
    ['1,5 10 20', 'depth', '"1,5" is unclear'],
    ['1, 5 mm', 'depth', '"mm" is not a number'],
    ['1, 1e999', 'depth', 'too long'],
    ['1.0001, 1.0002', 'depth', 'too long'],
  ] as const)('refuses %j for %s', (text, scale, why) => {
    expect(() => parseBreaks(text, scale)).toThrow(why);
  });

  it('keeps inches as millimetres, and gives them back as typed', () => {
    const millimetres = parseBreaks('0.1, 1.125, 4', 'depth', 25.4);
    expect(millimetres[2]).toBe(101.6);
    expect(millimetres.map((edge) => shownEdge(edge / 25.4))).toEqual([0.1, 1.125, 4]);
    expect(shownEdge(10 / 25.4)).toBe(0.394);
  });
});

it('lets only automatic classes follow the map', () => {
  const both = (style: ScaleStyle) => [20, 500].map((maxDepthMm) => edges('depth', { ...style, maxDepthMm }));
  expect(both({}).map((list) => list.at(-1))).toEqual([30, 600]);
  for (const style of [{ breaks: { depth: 'fixed' } }, { palette: 'nws' }] as const)
    expect(both(style)[0]).toEqual(both(style)[1]);
  expect(both({ breaks: { depth: [3, 7] } }).flat()).toEqual([3, 7, 3, 7]);
});

it('gives own classes to their kind of map alone, and mirrors those of a difference', () => {
  const breaks = { reflectivity: [-10, 40], 'depth-difference': [2, 20] };
  expect(edges('dbz', { breaks })).toEqual([-10, 40]);
  expect(edges('depth-difference', { breaks })).toEqual([-Infinity, -20, -2, 2, 20]);
  expect(edges('rate-difference', { breaks })).toEqual(edges('rate-difference', {}));
});

describe("the weather service's scale", () => {
  const nws = { palette: 'nws' } as const;

  it('is green from 20 dBZ, yellow from 35, red from 50 and magenta from 65', () => {
    expect([4, 20, 35, 54.9, 65].map((dbz) => colourAt('reflectivity', nws, dbz))).toEqual([
      undefined,
      '#00ff00',
      '#ffff00',
      '#ff0000',
      '#ff00ff',
    ]);
  });

  it.each([false, true])('gives a rate the colour of its echo, in inches: %s', (inches) => {
    for (let dbz = 8.5; dbz < 65; dbz += 5) {
      const rateMmH = (10 ** (dbz / 10) / 200) ** (1 / 1.6);
      if (inches && dbz < 20) continue;
      expect(colourAt('rate', { ...nws, inches }, rateMmH)).toBe(colourAt('reflectivity', nws, dbz));
    }
  });

  it("keeps a colour's meaning under own classes, and every class distinct", () => {
    const colours = (reflectivity: number[]) =>
      colourScale('reflectivity', { ...nws, breaks: { reflectivity } }).steps.map(({ colour }) => colour);
    expect(colours([20, 50])).toEqual(['#00ff00', '#ff0000']);
    for (const first of [-30, 40, 80]) {
      const crowded = colours(Array.from({ length: 15 }, (_, index) => first + index / 10));
      expect(crowded).toEqual(colourScale('reflectivity', nws).steps.map(({ colour }) => colour));
    }
  });

  it('ends in the colour that is furthest from dry ground', () => {
    expect([false, true].map((dark) => colourAt('depth', { ...nws, dark }, 999))).toEqual([
      '#000000',
      '#ffffff',
    ]);
  });
});
