// The section as a picture, over a strip of the map that shows its line.

import { safeFileName } from '../../../src-core/export/file-name.ts';
import type { Section } from '../../../src-core/model/section.ts';
import type { ExportedFile, Storm } from '../../../src-main/api/contract.ts';
import { drawPicture, pngBytes } from '../../export/picture.ts';
import { frameAround, offsetM } from '../../map/frame.ts';
import { measureLine } from '../../map/marks/section.ts';
import { mapsOnScreen } from '../../map/on-screen.ts';
import { mapPalette } from '../../map/palette.ts';
import { font } from '../../map/pen.ts';
import { screenStyle } from '../../map/scene.ts';
import { shortName } from '../../storms/storm-scene.ts';
import { positionText } from '../../units/quantities.ts';
import { timeText } from '../../units/times.ts';
import { paintSection } from './paint-section.ts';
import { planeOf } from './plane.ts';
import { sectionSummary } from './section-words.ts';

const SIZE_PX = { width: 1100, margin: 16, title: 62, plot: 460, map: 240 };
/** Of the line's length, left around it on the map. */
const ROOM_SHARE = 0.15;
const BLENDED = 'Colours are blended between neighbouring gates.';

export async function sectionPicture(
  storm: Storm,
  section: Section,
  topM: number,
  isBlended: boolean,
): Promise<ExportedFile> {
  const { width, margin, title, plot, map } = SIZE_PX;
  const [style, { line }] = [screenStyle(), section];
  const shot = [...mapsOnScreen].at(0)?.();
  if (!shot) throw new Error('The picture holds the map too, and that is not drawn yet.');
  const { middle, lengthM } = measureLine(line);
  const [halfWidthM, halfHeightM] = offsetM(line.from, line.to).map(
    (m) => Math.abs(m) / 2 + ROOM_SHARE * lengthM,
  );
  const frame = frameAround({ ...middle, halfWidthM, halfHeightM }, width, map);
  const assumptions = [...section.assumptions, ...(isBlended ? [BLENDED] : [])];
  const below = await drawPicture([{ ...shot, frame }], '', { ...section, assumptions }, style);

  const sharpness = below.width / (width + 2 * margin);
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [below.width, (title + plot) * sharpness + below.height];
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const palette = mapPalette(style.dark ?? false);
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(below, 0, canvas.height - below.height);
  context.scale(sharpness, sharpness);
  const heading = `${shortName(storm)}: cross-section, ${timeText(section.timeMs)}`;
  Object.assign(context, { fillStyle: palette.ink, font: font(18, 650) });
  context.fillText(heading, margin, 30, width);
  Object.assign(context, { fillStyle: palette.label, font: font(12, 400) });
  const ends = `From A (${positionText(line.from)}) to B (${positionText(line.to)}).`;
  context.fillText(`${ends} ${sectionSummary(section)}`, margin, 49, width);
  context.translate(margin, title);
  paintSection(context, section, planeOf(section, topM, width, plot), style, isBlended);
  return { name: safeFileName(heading.replace(/[:,]/g, ''), 'png'), bytes: await pngBytes(canvas) };
}
