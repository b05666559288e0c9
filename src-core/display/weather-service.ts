// The US National Weather Service's radar colours, as Py-ART's NWSRef table has them. Forecasters read them at a
// glance, but their order is lost on colour-blind eyes, so they are a choice and not the default.

import type { EditableScale } from './colour-choice.ts';

const COLOURS =
  '00ecec 01a0f6 0000f6 00ff00 00c800 009000 ffff00 e7c000 ff9000 ff0000 d60000 c00000 ff00ff 9955c9';

/** Where each colour starts. */
export const SERVICE_EDGES: Partial<Record<EditableScale, { metric: number[]; inches?: number[] }>> = {
  reflectivity: { metric: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75] },
  // Near the rates that Z = 200 R^1.6 gives for those edges, so that rain has about the colour of its echo.
  rate: {
    metric: [0.1, 0.2, 0.3, 0.6, 1.5, 3, 6, 12, 25, 50, 100, 200],
    inches: [0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8],
  },
  // The edges usual with these colours on maps of precipitation, and round millimetres near them.
  depth: {
    metric: [0.25, 2.5, 6, 12, 20, 25, 40, 50, 65, 75, 100, 125, 150, 200, 250],
    inches: [0.01, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10],
  },
};

/** Each class takes the colour that its edge has among the `usual` edges, or the nearest that keeps all distinct. */
export function serviceColours(edges: number[], usual: number[], dark = false): string[] {
  // The last is white on some of the service's maps and black on others: here, whichever can't pass for dry.
  const colours = [...COLOURS.split(' '), dark ? 'ffffff' : '000000'];
  let taken = -1;
  return edges.map((edge, index) => {
    const own = usual.findLastIndex((from) => from <= edge);
    taken = Math.min(Math.max(own, taken + 1), colours.length - (edges.length - index));
    return `#${colours[taken]}`;
  });
}
