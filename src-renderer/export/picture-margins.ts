// The lettering of an exported map: what the window lays over the map in HTML.

import { scaleBar } from '../map/marks/guides.ts';
import type { Shot } from '../map/on-screen.ts';
import type { Palette } from '../map/palette.ts';
import { font, letter, strokeWithHalo } from '../map/pen.ts';
import type { LegendKey } from '../map/raster/legend.ts';
import type { Badge, Mark } from '../map/scene.ts';
import { capitalised } from '../units/window-words.ts';

type Context = CanvasRenderingContext2D;

export const TITLE_PX = 42;
export const KEY_PX = 54;
export const BADGE_COLOURS: Record<Badge['tone'], string> = {
  simulated: '#6b2fb3',
  danger: '#b3261e',
  warning: '#7a4a00',
};

export function drawTitle(context: Context, { scene, frame }: Shot, palette: Palette): void {
  Object.assign(context, { fillStyle: palette.ink, font: font(13, 600) });
  context.fillText(scene.title, 0, 17, frame.width);
  Object.assign(context, { fillStyle: palette.label, font: font(12, 400) });
  context.fillText(scene.subtitle, 0, 34, frame.width);
}

export function badgesMark(badges: Badge[]): Mark {
  return (context) => {
    context.font = font(12, 600);
    badges.forEach(({ text, tone }, index) => {
      context.fillStyle = BADGE_COLOURS[tone];
      context.fillRect(8, 8 + index * 24, context.measureText(text).width + 14, 20);
      context.fillStyle = '#ffffff';
      context.fillText(text, 15, 22 + index * 24);
    });
  };
}

export const scaleMark: Mark = (context, frame, palette) => {
  const { text, lengthPx } = scaleBar(frame);
  const [right, bottom] = [frame.width - 12, frame.height - 10];
  strokeWithHalo(context, new Path2D(`M${right},${bottom - 6}v6h${-lengthPx}v-6`), palette.ink, 1.5, palette);
  Object.assign(context, { font: font(11), textAlign: 'center' });
  letter(context, text, right - lengthPx / 2, bottom - 5, palette.ink, palette);
};

export function swipeMark(share: number, [left, right]: [string, string]): Mark {
  return (context, { width, height }, palette) => {
    strokeWithHalo(context, new Path2D(`M${share * width},0v${height}`), palette.ink, 1.5, palette);
    context.font = font(13, 600);
    letter(context, right, share * width + 8, height - 36, palette.ink, palette);
    context.textAlign = 'right';
    letter(context, left, share * width - 8, height - 36, palette.ink, palette);
  };
}

export function drawKey(
  context: Context,
  { unit, named, swatches, extras, clearText, hatchText }: LegendKey,
  widthPx: number,
  palette: Palette,
): void {
  Object.assign(context, {
    font: font(11, 600),
    fillStyle: palette.ink,
    strokeStyle: palette.rings,
    lineWidth: 1,
  });
  context.fillText(unit, 0, 18);
  let x = unit ? context.measureText(unit).width + 16 : 0;
  context.font = font(10);
  const entry = (text: string, colour: string, pattern = ''): void => {
    context.fillStyle = colour;
    context.fillRect(x, 9, 11, 11);
    context.stroke(new Path2D(`M${x},9h11v11h-11z${pattern}`));
    context.fillStyle = palette.ink;
    context.fillText(text, x + 16, 18);
    x += context.measureText(text).width + 30;
  };
  if (named) for (const { text, colour } of swatches) entry(capitalised(text), colour);
  if (clearText) entry(clearText, palette.land);
  for (const { text, colour } of extras) entry(text, colour);
  entry(hatchText, palette.land, 'm0,6l6,-6m-6,11l11,-11m-5,11l5,-5');
  if (named) return;
  const stepPx = Math.min(40, (widthPx - 10) / swatches.length);
  context.textAlign = 'center';
  swatches.forEach(({ text, colour }, index) => {
    context.fillStyle = colour;
    context.fillRect(10 + index * stepPx, 26, stepPx + 0.5, 10);
    context.fillStyle = palette.ink;
    context.fillText(text, 10 + index * stepPx, 48);
  });
}
