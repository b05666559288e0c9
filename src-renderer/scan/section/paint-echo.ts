// The air of a section: hatched where no beam saw it, and elsewhere in the classes of the map.

import type { ColourStep } from '../../../src-core/display/colour-scales.ts';
import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { beamAt } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';
import type { Palette } from '../../map/palette.ts';
import { channelsOf } from '../../map/palette.ts';
import { blendedEcho } from './blend.ts';
import type { Plane } from './plane.ts';

const HATCH_PX = 6;
/** No echo blends as if it were this far under the lowest class. */
const FAINT_DB = 5;

export function hatch(
  context: CanvasRenderingContext2D,
  { left, top, width, height }: Pick<Plane, 'left' | 'top' | 'width' | 'height'>,
  palette: Palette,
): void {
  const css = ([red, green, blue, alpha]: number[]): string =>
    `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
  context.save();
  context.clip(new Path2D(`M${left},${top}h${width}v${height}h${-width}z`));
  Object.assign(context, { fillStyle: css(palette.veil), strokeStyle: css(palette.hatch), lineWidth: 1 });
  context.fillRect(left, top, width, height);
  context.beginPath();
  for (let x = left; x < left + width + height; x += HATCH_PX) {
    context.moveTo(x, top);
    context.lineTo(x - height, top + height);
  }
  context.stroke();
  context.restore();
}

export function paintEcho(
  context: CanvasRenderingContext2D,
  section: Section,
  plane: Plane,
  steps: ColourStep[],
  palette: Palette,
  isBlended: boolean,
): void {
  const { left, top, width, height, baseM, topM } = plane;
  const [across, rows] = [width, height].map((px) => Math.ceil(px * context.getTransform().d));
  const columns = isBlended ? across : section.columns.alongM.length;
  const dbzAt = isBlended
    ? blendedEcho(section, columns, Math.max(DRY_DBZ + 1, steps[0].from - FAINT_DB))
    : (column: number, altitudeM: number): number =>
        beamAt(section.beams, column, altitudeM)?.dbz[column] ?? NaN;
  const hexes = [palette.land, palette.faint, ...steps.map(({ colour }) => colour)];
  const bytes = hexes.flatMap((hex) => [...channelsOf(hex), 255]);
  const colours = new Uint32Array(Uint8Array.from(bytes).buffer);
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const dbz = dbzAt(column, topM - ((row + 0.5) / rows) * (topM - baseM));
      if (Number.isNaN(dbz)) continue;
      let passed = 0;
      while (passed < steps.length && dbz >= steps[passed].from) passed++;
      pixels[row * columns + column] = colours[dbz > DRY_DBZ ? 1 + passed : 0];
    }
  }
  const sheet = new OffscreenCanvas(columns, rows);
  sheet.getContext('2d')?.putImageData(image, 0, 0);
  hatch(context, plane, palette);
  context.imageSmoothingEnabled = false;
  context.drawImage(sheet, left, top, width, height);
}
