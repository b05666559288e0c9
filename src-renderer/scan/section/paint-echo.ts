// The air of a section: hatched where no beam saw it, and elsewhere in the classes of the map.

import type { ColourStep } from '../../../src-core/display/colour-scales.ts';
import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { beamAt } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';
import type { Palette } from '../../map/palette.ts';
import type { Plane } from './plane.ts';

const HATCH_PX = 6;

export function hatch(
  context: CanvasRenderingContext2D,
  { left, top, width, height }: Pick<Plane, 'left' | 'top' | 'width' | 'height'>,
  palette: Palette,
): void {
  const css = ([red, green, blue, alpha]: number[]): string =>
    `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
  context.save();
  context.clip(new Path2D(`M${left},${top}h${width}v${height}h${-width}z`));
  Object.assign(context, { fillStyle: css(palette.veil), strokeStyle: css(palette.hatch), lineWidth: 0.7 });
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
): void {
  const { left, top, width, height, baseM, topM } = plane;
  const [columns, rows] = [section.columns.alongM.length, Math.ceil(height * context.getTransform().d)];
  const colours = [palette.land, palette.faint, ...steps.map(({ colour }) => colour)].map((colour) => [
    ...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
    255,
  ]);
  const image = new ImageData(columns, rows);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const dbz = beamAt(section, column, topM - ((row + 0.5) / rows) * (topM - baseM))?.dbz[column] ?? NaN;
      if (Number.isNaN(dbz)) continue;
      const index = dbz > DRY_DBZ ? 2 + steps.findLastIndex(({ from }) => dbz >= from) : 0;
      image.data.set(colours[index], 4 * (row * columns + column));
    }
  }
  const sheet = new OffscreenCanvas(columns, rows);
  sheet.getContext('2d')?.putImageData(image, 0, 0);
  hatch(context, plane, palette);
  context.imageSmoothingEnabled = false;
  context.drawImage(sheet, left, top, width, height);
}
