import { colourScale } from '../../../src-core/display/colour-scales.ts';
import type { ColourStep, ScaleStyle } from '../../../src-core/display/colour-scales.ts';
import type { Field, Grid } from '../../../src-core/model/grid.ts';
import type { ProductInfo } from '../../../src-core/model/products.ts';
import { GATE } from '../../../src-core/model/tilts.ts';
import type { Frame } from '../frame.ts';
import { channelsOf, mapPalette } from '../palette.ts';
import { pixelIndex } from './pixel-index.ts';

export interface RasterLayer {
  grid: Grid;
  values: Field;
  info: ProductInfo;
  maxDepthMm?: number;
  /** For products that have no value where it is dry: a cell is unknown only if it is NaN here too. */
  observed?: Field;
  /** Of a sweep: what each cell's gate holds, as in `GATE`. */
  gates?: Field;
  /** Cells of a total that were observed for less than `least` of the time are hatched over their colour. */
  coverage?: { values: Field; least: number };
  /** A second field, shown left of the swipe. */
  swipe?: { values: Field; labels: [left: string, right: string] };
}

const [CLEAR, UNKNOWN, FAINT, FOLDED, FIRST_STEP] = [0, 1, 2, 3, 4];
const HATCH_PX = 7;

/** A class per cell, after a first entry that stands for everywhere off the grid. */
function classify(values: Field, { observed, gates }: RasterLayer, steps: ColourStep[]): Uint8Array {
  const edges = Float32Array.from(steps, (step) => step.from);
  const classes = new Uint8Array(values.length + 1);
  classes[0] = UNKNOWN;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (gates?.[cell] === GATE.noData) classes[cell + 1] = FOLDED;
    else if (gates?.[cell] === GATE.noEcho) classes[cell + 1] = CLEAR;
    else if (gates && value < edges[0]) classes[cell + 1] = FAINT;
    else if (Number.isNaN(value))
      classes[cell + 1] = observed && !Number.isNaN(observed[cell]) ? CLEAR : UNKNOWN;
    else if (value >= edges[0]) {
      let step = 0;
      while (step + 1 < edges.length && value >= edges[step + 1]) step++;
      classes[cell + 1] = FIRST_STEP + step;
    }
  }
  return classes;
}

const packed = (rgba: number[]): number => new Uint32Array(Uint8Array.from(rgba).buffer)[0];

function stepColour({ colour, clear }: Omit<ColourStep, 'from'>): number {
  return clear ? 0 : packed([...channelsOf(colour), 255]);
}

/** Dry is clear, and unknown is hatched. `swipeShare` is how far across the frame the swipe stands. */
export function drawRaster(
  image: ImageData,
  layer: RasterLayer,
  frame: Frame,
  style: ScaleStyle,
  swipeShare: number,
): void {
  const { width, height } = frame;
  const { steps } = colourScale(layer.info.scale, { ...style, classes: layer.info.classes });
  const palette = mapPalette(style.dark ?? false);
  const painted = [{ colour: palette.faint }, { colour: palette.folded }, ...steps];
  const colours = Uint32Array.from([0, packed(palette.veil), ...painted.map(stepColour)]);
  const hatch = packed(palette.hatch);
  const hatchOverRain = packed([...mapPalette(false).hatch.slice(0, 3), 220]);
  const { coverage } = layer;
  const index = pixelIndex(layer.grid, frame);
  const pixels = new Uint32Array(image.data.buffer);
  const fill = (values: Field, from: number, to: number): void => {
    const classes = classify(values, layer, steps);
    for (let y = 0; y < height; y++) {
      const start = y * width;
      for (let pixel = start + from; pixel < start + to; pixel++)
        pixels[pixel] = colours[classes[index[pixel] + 1]];
      for (
        let pixel = start + from + HATCH_PX - 1 - ((from + y) % HATCH_PX);
        pixel < start + to;
        pixel += HATCH_PX
      )
        if (classes[index[pixel] + 1] === UNKNOWN) pixels[pixel] = hatch;
        else if (coverage && coverage.values[index[pixel]] < coverage.least)
          pixels[pixel] = pixels[pixel] ? hatchOverRain : hatch;
    }
  };
  const split = layer.swipe ? Math.round(swipeShare * width) : 0;
  if (layer.swipe) fill(layer.swipe.values, 0, split);
  fill(layer.values, split, width);
}
