// One painter draws the section on the screen and in its picture.

import { colourScale } from '../../../src-core/display/colour-scales.ts';
import type { ScaleStyle } from '../../../src-core/display/colour-scales.ts';
import type { Section, StreakPoint } from '../../../src-core/model/section.ts';
import { mapPalette } from '../../map/palette.ts';
import type { Palette } from '../../map/palette.ts';
import { font, letter } from '../../map/pen.ts';
import { HEIGHT, quantity } from '../../units/quantities.ts';
import { paintEcho } from './paint-echo.ts';
import { paintAxes, paintKey } from './paint-margins.ts';
import { groundColour, strokeLine } from './pens.ts';
import type { Plane } from './plane.ts';

type Context = CanvasRenderingContext2D;

/** Streaks are thinned until they stand this far apart. */
const STREAK_GAP_PX = 22;

/** Each unbroken run of known altitudes, from the left edge of its first column to the right edge of its last. */
function runsOf(altitudesM: Float32Array, plane: Plane): [number, number][][] {
  const runs: [number, number][][] = [];
  const stepPx = plane.width / altitudesM.length;
  altitudesM.forEach((altitudeM, column) => {
    if (!Number.isFinite(altitudeM)) return;
    const [x, y] = [plane.left + column * stepPx, plane.y(altitudeM)];
    if (!Number.isFinite(altitudesM[column - 1])) runs.push([[x, y]]);
    runs[runs.length - 1].push([x + (Number.isFinite(altitudesM[column + 1]) ? stepPx / 2 : stepPx), y]);
  });
  return runs;
}

const pathOf = (runs: [number, number][][], end = ''): Path2D =>
  new Path2D(runs.map((run) => `M${run.join('L')}${end}`).join(''));

function paintGround(context: Context, { columns }: Section, plane: Plane, dark: boolean): void {
  const [runs, bottom] = [runsOf(columns.groundM, plane), plane.top + plane.height];
  context.fillStyle = groundColour(dark);
  context.fill(
    pathOf(
      runs.map((run) => [[run[0][0], bottom], ...run]),
      `V${bottom}z`,
    ),
  );
}

function paintMelting(context: Context, { columns }: Section, plane: Plane, palette: Palette): void {
  const levelsM = columns.freezingLevelM.map((levelM, column) =>
    levelM > columns.groundM[column] ? levelM : NaN,
  );
  const runs = runsOf(levelsM, plane);
  if (runs.length === 0) return;
  strokeLine(context, pathOf(runs), 'melting', palette);
  const [x, y] = runs[0][0];
  Object.assign(context, { font: font(11, 600), textAlign: 'left', textBaseline: 'bottom' });
  letter(
    context,
    `Melting level, ${quantity(levelsM.find(Number.isFinite), HEIGHT)}`,
    x + 6,
    y - 3,
    palette.ink,
    palette,
  );
}

function paintStreaks(context: Context, { streaks }: Section, plane: Plane, palette: Palette): void {
  const lineOf = (points: StreakPoint[]): Path2D =>
    pathOf(
      points.length > 1 ? [points.map(({ alongM, altitudeM }) => [plane.x(alongM), plane.y(altitudeM)])] : [],
    );
  let lastX = -Infinity;
  for (const { points } of streaks) {
    const below = points.filter(({ elapsedS }) => elapsedS >= 0);
    if (plane.x(below[0].alongM) - lastX < STREAK_GAP_PX) continue;
    lastX = plane.x(below[0].alongM);
    strokeLine(
      context,
      lineOf([...points.filter(({ elapsedS }) => elapsedS < 0), below[0]]),
      'streak',
      palette,
    );
    strokeLine(context, lineOf(below), 'correction', palette);
  }
}

export function paintSection(
  context: Context,
  section: Section,
  plane: Plane,
  style: ScaleStyle,
  isBlended: boolean,
): void {
  const ofMap = mapPalette(style.dark ?? false);
  // The weather service's heavy rain is itself orange and red.
  const palette = style.palette === 'nws' ? { ...ofMap, drift: ofMap.ink } : ofMap;
  const { steps } = colourScale('reflectivity', style);
  context.save();
  context.clip(new Path2D(`M${plane.left},${plane.top}h${plane.width}v${plane.height}h${-plane.width}z`));
  paintEcho(context, section, plane, steps, palette, isBlended);
  for (const { elevationDeg, altitudeM } of section.beams)
    if (elevationDeg !== null) strokeLine(context, pathOf(runsOf(altitudeM, plane)), 'beam', palette);
  paintGround(context, section, plane, style.dark ?? false);
  paintStreaks(context, section, plane, palette);
  paintMelting(context, section, plane, palette);
  context.restore();
  paintAxes(context, section, plane, palette);
  paintKey(context, section, plane, steps, palette);
}
