// Maps as one picture, with everything that a reader needs who has only the picture.

import type { ScaleStyle } from '../../src-core/display/colour-scales.ts';
import { gravestFirst } from '../../src-core/display/warning-order.ts';
import type { Notes } from '../../src-core/model/errors.ts';
import { basemapSettled } from '../map/basemap/files.ts';
import { userLayersSettled } from '../map/basemap/user-layers.ts';
import type { Shot } from '../map/on-screen.ts';
import { mapPalette } from '../map/palette.ts';
import { font } from '../map/pen.ts';
import { legendKey } from '../map/raster/legend.ts';
import { drawRaster } from '../map/raster/raster.ts';
import { CREDITS, markPainters, paint, paintersOverRain, paintersUnderRain, reachOf } from '../map/scene.ts';
import type { Mark, Scene } from '../map/scene.ts';
import { capitalised, inWindowWords } from '../units/window-words.ts';
import { badgesMark, drawKey, drawTitle, KEY_PX, scaleMark, swipeMark, TITLE_PX } from './picture-margins.ts';

type Context = CanvasRenderingContext2D;

const SHARPNESS = 2;
const MARGIN_PX = 16;
const LINE_PX = 15;
const MOST_TILE_ZOOMS = 18;
const FOOT_FONT = font(11, 400);

function blankCanvas(width: number, height: number): Context {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // In main memory, since every pixel is read back, and the same on every graphics card.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The picture is too large to draw.');
  return context;
}

function drawMap(context: Context, { scene, frame, swipeShare }: Shot, style: ScaleStyle): void {
  context.save();
  context.clip(new Path2D(`M0,0H${frame.width}V${frame.height}H0z`));
  paint(context, frame, paintersUnderRain(style));
  if (scene.raster) {
    const [image, rain] = [new ImageData(frame.width, frame.height), blankCanvas(frame.width, frame.height)];
    drawRaster(image, scene.raster, frame, style, swipeShare);
    rain.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(rain.canvas, 0, 0);
  }
  paint(context, frame, [
    ...paintersOverRain(scene, reachOf(scene), style),
    ...markPainters(scene.marks, style),
  ]);
  if (scene.raster?.swipe)
    paint(context, frame, markPainters([swipeMark(swipeShare, scene.raster.swipe.labels)], style));
  context.restore();
}

function wrapped(context: Context, text: string, widthPx: number): string[] {
  const lines = [''];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (context.measureText(longer).width > widthPx && lines.at(-1)) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/** The small print under a picture whose maps are this wide together. */
export function footLines(notes: Notes | undefined, widthPx: number, scenes: Scene[] = []): string[] {
  const context = Object.assign(blankCanvas(1, 1), { font: FOOT_FONT });
  return [
    ...new Set(scenes.flatMap(({ hint }) => hint ?? [])),
    ...gravestFirst(notes?.warnings ?? []).map((text) => `Warning: ${inWindowWords(text)}`),
    ...[...new Set(notes?.assumptions)].map((text) => capitalised(inWindowWords(text))),
    `Fallstreak · ${CREDITS}`,
  ].flatMap((text) => wrapped(context, text, widthPx));
}

/** Drawing asks for the parts of the basemap, and of the user's own layers, that these frames need. */
export async function loadBasemap(shots: Shot[], style: ScaleStyle): Promise<void> {
  for (let zoomsOut = 0; zoomsOut < MOST_TILE_ZOOMS; zoomsOut++) {
    for (const shot of shots) drawMap(blankCanvas(1, 1), shot, style);
    if (!(await userLayersSettled())) break;
  }
  await Promise.all([basemapSettled(), document.fonts.ready]);
}

function layoutOf(shots: Shot[]): { columns: number; cellWidth: number; cellHeight: number } {
  return {
    columns: shots.length === 4 ? 2 : Math.min(3, shots.length),
    cellWidth: Math.max(...shots.map((shot) => shot.frame.width)) + MARGIN_PX,
    cellHeight: Math.max(...shots.map((shot) => shot.frame.height)) + TITLE_PX + KEY_PX,
  };
}

export interface Lettering {
  heading: string;
  foot: string[];
  /** Drawn in the strip of each map's title. */
  besideTitle?: Mark;
}

/** Its sides are even, as video needs them. */
export function composePicture(
  shots: Shot[],
  { heading, foot, besideTitle }: Lettering,
  style: ScaleStyle,
  sharpness: number,
): Context {
  const palette = mapPalette(style.dark ?? false);
  const { columns, cellWidth, cellHeight } = layoutOf(shots);
  const width = MARGIN_PX + columns * cellWidth;
  const top = heading ? MARGIN_PX + 22 : 4;
  const footTop = top + Math.ceil(shots.length / columns) * cellHeight;
  const height = footTop + foot.length * LINE_PX + MARGIN_PX;

  const even = (sidePx: number): number => 2 * Math.floor((sidePx * sharpness) / 2);
  const context = blankCanvas(even(width), even(height));
  context.scale(sharpness, sharpness);
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, width, height);
  Object.assign(context, { fillStyle: palette.ink, font: font(18, 650) });
  context.fillText(heading, MARGIN_PX, MARGIN_PX + 14, width - 2 * MARGIN_PX);
  Object.assign(context, { fillStyle: palette.label, font: FOOT_FONT });
  foot.forEach((line, index) =>
    context.fillText(line, MARGIN_PX, footTop + (index + 1) * LINE_PX, width - 2 * MARGIN_PX),
  );
  shots.forEach((shot, index) => {
    context.save();
    context.translate(
      MARGIN_PX + (index % columns) * cellWidth,
      top + Math.floor(index / columns) * cellHeight,
    );
    const own = { ...style, maxDepthMm: shot.scene.raster?.maxDepthMm };
    drawTitle(context, shot, palette);
    if (besideTitle) paint(context, shot.frame, markPainters([besideTitle], style));
    context.translate(0, TITLE_PX);
    drawMap(context, shot, own);
    paint(context, shot.frame, markPainters([badgesMark(shot.scene.badges), scaleMark], style));
    context.translate(0, shot.frame.height);
    if (shot.scene.raster) drawKey(context, legendKey(shot.scene.raster, style), shot.frame.width, palette);
    context.restore();
  });
  return context;
}

export async function drawPicture(
  shots: Shot[],
  heading: string,
  notes: Notes | undefined,
  style: ScaleStyle,
): Promise<HTMLCanvasElement> {
  await loadBasemap(shots, style);
  const { columns, cellWidth } = layoutOf(shots);
  const foot = footLines(
    notes,
    columns * cellWidth - MARGIN_PX,
    shots.map(({ scene }) => scene),
  );
  return composePicture(shots, { heading, foot }, style, SHARPNESS).canvas;
}

export async function pngBytes(canvas: HTMLCanvasElement): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The picture is too large to save.');
  return new Uint8Array(await blob.arrayBuffer());
}
