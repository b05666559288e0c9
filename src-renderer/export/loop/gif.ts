// One table of colours serves the whole GIF, so that a class has one colour in every frame.

import { GIFEncoder, nearestColorIndex, quantize } from 'gifenc';
import { channelsOf } from '../../map/palette.ts';
import type { Film, FilmSetup } from './film.ts';

/** The table's first entry stands for "as in the frame before", which makes the still parts cost nothing. */
const UNCHANGED = 0;
const KEEP_FRAME = 1;
const MOST_COLOURS = 255;

const LINE_GREY = [120, 132, 148];

const mixed = (from: number[], to: ArrayLike<number>, share: number): number[] =>
  from.map((level, channel) => Math.round(level + (to[channel] - level) * share));

/** The first frame may be dry, so each key colour comes with its tints under a line and under a name's halo. */
function colourTable(keyColours: string[], rgba: Uint8ClampedArray): number[][] {
  const keys = keyColours.map(channelsOf);
  const paper = rgba.subarray(0, 3);
  const tints = keys.flatMap((key) => [
    mixed(key, LINE_GREY, 0.3),
    mixed(key, LINE_GREY, 0.6),
    mixed(key, paper, 0.5),
  ]);
  return [...keys, ...tints, ...quantize(rgba, MOST_COLOURS - keys.length - tints.length)];
}

export function gifFilm({ beatsPerS, keyColours }: FilmSetup): Film {
  const gif = GIFEncoder();
  // By exact colour. The library's own look-up rounds first, and would merge the palest tints.
  const indexOfColour = new Uint8Array(2 ** 24);
  let table: number[][] | undefined;
  let shown: Uint8Array | undefined;
  return {
    async add(picture, beats) {
      const { width, height } = picture.canvas;
      const { data } = picture.getImageData(0, 0, width, height);
      const isFirst = !table;
      table ??= colourTable(keyColours, data);
      shown ??= new Uint8Array(width * height);
      const changes = new Uint8Array(width * height);
      for (let pixel = 0, at = 0; pixel < changes.length; pixel++, at += 4) {
        const colour = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
        const index = (indexOfColour[colour] ||=
          1 + nearestColorIndex(table, [...data.subarray(at, at + 3)]));
        if (index !== shown[pixel]) changes[pixel] = shown[pixel] = index;
      }
      gif.writeFrame(changes, width, height, {
        palette: isFirst ? [[0, 0, 0], ...table] : undefined,
        delay: (1000 * beats) / beatsPerS,
        transparent: !isFirst,
        transparentIndex: UNCHANGED,
        dispose: KEEP_FRAME,
      });
    },
    byteLength: () => gif.bytesView().length,
    async finish() {
      gif.finish();
      return gif.bytesView();
    },
  };
}
