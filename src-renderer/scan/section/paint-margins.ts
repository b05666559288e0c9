// What stands around a section: its axes, the names of its tilts, and its key.

import type { ColourStep } from '../../../src-core/display/colour-scales.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { tiltText } from '../../../src-core/model/tilts.ts';
import { roundUp } from '../../charts/axes.ts';
import { drawEnd } from '../../map/marks/section.ts';
import type { Palette } from '../../map/palette.ts';
import { font } from '../../map/pen.ts';
import { brief, fixed, HEIGHT, shownUnit } from '../../units/quantities.ts';
import { hatch } from './paint-echo.ts';
import { strokeLine } from './pens.ts';
import type { Pen } from './pens.ts';
import type { Plane } from './plane.ts';

type Context = CanvasRenderingContext2D;

const LABEL_PX = 12;

/** At round numbers of the user's unit. */
function ticks(fromM: number, toM: number, most: number, unit: string): { atM: number; text: string }[] {
  const { factor } = shownUnit(unit);
  const stepM = roundUp((factor * (toM - fromM)) / Math.max(2, most)) / factor;
  const first = Math.ceil(fromM / stepM);
  return Array.from({ length: Math.floor(toM / stepM + 0.02) - first + 1 }, (_, k) => {
    const atM = (first + k) * stepM || 0;
    return { atM, text: brief((atM * factor) / (shownUnit(unit).label === 'ft' ? 1000 : 1)) };
  });
}

function write(context: Context, text: string, x: number, y: number, textAlign: CanvasTextAlign): void {
  Object.assign(context, { textAlign, textBaseline: 'middle' });
  context.fillText(text, x, y);
}

export function paintAxes(
  context: Context,
  { lengthM, beams, basis }: Section,
  plane: Plane,
  palette: Palette,
): void {
  const { left, top, width, height, baseM, topM } = plane;
  const [right, bottom] = [left + width, top + height];
  Object.assign(context, {
    font: font(11),
    fillStyle: palette.label,
    strokeStyle: palette.rings,
    lineWidth: 1,
  });
  context.strokeRect(left, top, width, height);
  for (const { atM, text } of ticks(baseM, topM, height / 28, HEIGHT)) {
    context.stroke(new Path2D(`M${left},${plane.y(atM)}h-4`));
    write(context, text, left - 7, plane.y(atM), 'right');
  }
  ticks(0, lengthM, width / 60, 'm').forEach(({ atM, text }, index, all) => {
    context.stroke(new Path2D(`M${plane.x(atM)},${bottom}v4`));
    const unit = index === all.length - 1 ? ` ${shownUnit('m').label}` : '';
    write(context, text + unit, plane.x(atM), bottom + 13, 'center');
  });
  context.save();
  context.translate(left - 32, top + height / 2);
  context.rotate(-Math.PI / 2);
  write(context, `${shownUnit(HEIGHT).label.replace('ft', '1,000 ft')} above sea level`, 0, 0, 'center');
  context.restore();

  context.font = font(10, 400);
  const stretch = height / (topM - baseM) / (width / lengthM);
  const scale = Math.abs(stretch - 1) < 0.05 ? 'True to scale' : `Heights × ${fixed(stretch, 1)}`;
  const melting = `Melting level ${basis.freezingLevel ?? 'not known'}`;
  write(context, `${melting}  ·  Ground ${basis.ground}  ·  ${scale}`, right - 16, top - 10, 'right');
  let lastY = bottom + LABEL_PX;
  for (const { elevationDeg, altitudeM } of beams) {
    const y = plane.y(altitudeM[altitudeM.length - 1]);
    if (elevationDeg === null || !(y > top + 4 && y <= lastY - LABEL_PX)) continue;
    write(context, tiltText({ elevationDeg }), right + 5, (lastY = y), 'left');
  }
  drawEnd(context, 'A', [left + 2, top - 11], palette);
  drawEnd(context, 'B', [right - 2, top - 11], palette);
}

export function paintKey(
  context: Context,
  { streaks }: Section,
  plane: Plane,
  steps: ColourStep[],
  palette: Palette,
): void {
  const y = plane.top + plane.height + 33;
  Object.assign(context, { font: font(11, 600), fillStyle: palette.ink });
  write(context, 'dBZ', plane.left - 7, y + 1, 'right');
  context.font = font(10);
  const classes = [{ from: -Infinity, colour: palette.faint }, ...steps];
  const stepPx = Math.min(30, (0.36 * plane.width) / classes.length);
  classes.forEach(({ from, colour }, index) => {
    context.fillStyle = colour;
    context.fillRect(plane.left + index * stepPx, y - 4, stepPx + 0.5, 10);
    context.fillStyle = palette.label;
    if (index > 0 && (stepPx >= 15 || index % 2 === 1))
      write(context, brief(from), plane.left + index * stepPx, y + 15, 'center');
  });

  context.font = font(11);
  const box =
    (unknown: boolean) =>
    (x: number, row: number): void => {
      Object.assign(context, { fillStyle: palette.land, strokeStyle: palette.rings, lineWidth: 1 });
      if (unknown) hatch(context, { left: x, top: row - 5, width: 16, height: 10 }, palette);
      else context.fillRect(x, row - 5, 16, 10);
      context.strokeRect(x, row - 5, 16, 10);
    };
  const stroke =
    (pen: Pen) =>
    (x: number, row: number): void =>
      strokeLine(context, new Path2D(`M${x},${row}h16`), pen, palette);
  const entries = Object.entries({
    'No echo': box(false),
    'Not seen': box(true),
    ...(streaks.some(({ points }) => points[0].elapsedS < 0) && { 'Computed fall streak': stroke('streak') }),
    ...(streaks.length > 0 && { 'Drift that the correction applies': stroke('correction') }),
  });
  entries.forEach(([text, draw], index) => {
    const [x, row] = [
      plane.left + classes.length * stepPx + 22 + 88 * (index >> 1),
      y + 1 + 15 * (index % 2),
    ];
    draw(x, row);
    context.fillStyle = palette.label;
    write(context, text, x + 22, row, 'left');
  });
}
