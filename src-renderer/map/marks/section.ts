import type { LatLon } from '../../../src-core/model/grid.ts';
import type { SectionLine } from '../../../src-core/model/section.ts';
import { moved, toPixel } from '../frame.ts';
import { addCircle, addLine, font, strokeWithHalo } from '../pen.ts';
import type { Mark } from '../scene.ts';

const RAD = Math.PI / 180;
const EARTH_M = 6_371_000;
const STEPS = 16;

/** Along the great circle, which a long line visibly follows. */
export function measureLine({ from, to }: SectionLine): {
  lengthM: number;
  middle: LatLon;
  at(share: number): LatLon;
} {
  const [start, end, turn] = [from.lat * RAD, to.lat * RAD, (to.lon - from.lon) * RAD];
  const east = Math.cos(end) * Math.sin(turn);
  const north = Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(turn);
  const sine = Math.hypot(east, north);
  const lengthM = EARTH_M * Math.asin(Math.min(1, sine));
  const at = (share: number): LatLon =>
    sine > 0 ? moved(from, (share * lengthM * east) / sine, (share * lengthM * north) / sine) : from;
  return { lengthM, middle: at(0.5), at };
}

/** Turned about its middle to lie along a bearing, with its start in the west. */
export function turnedLine(line: SectionLine, bearingDeg: number): SectionLine {
  const { middle, lengthM } = measureLine(line);
  const bearing = (bearingDeg % 180) * RAD;
  const [from, to] = [-lengthM / 2, lengthM / 2].map((alongM) =>
    moved(middle, alongM * Math.sin(bearing), alongM * Math.cos(bearing)),
  );
  return { from, to };
}

/** The letter of a line's end, the same on the map and over the section. */
export function drawEnd(
  context: CanvasRenderingContext2D,
  text: string,
  at: [number, number],
  palette: Parameters<Mark>[2],
): void {
  const disc = addCircle(new Path2D(), at, 8);
  strokeWithHalo(context, disc, palette.ink, 1, palette);
  context.fillStyle = palette.ink;
  context.fill(disc);
  Object.assign(context, { font: font(11, 700), textAlign: 'center', textBaseline: 'middle' });
  context.fillStyle = palette.paper;
  context.fillText(text, at[0], at[1] + 0.5);
}

export function sectionMark(line: SectionLine, pointed: LatLon | null): Mark {
  const { at, middle } = measureLine(line);
  const points = Array.from({ length: STEPS + 1 }, (_, step) => at(step / STEPS));
  return (context, frame, palette) => {
    const path = addCircle(addLine(new Path2D(), frame, points), toPixel(frame, middle), 2);
    strokeWithHalo(context, path, palette.ink, 2, palette);
    drawEnd(context, 'A', toPixel(frame, line.from), palette);
    drawEnd(context, 'B', toPixel(frame, line.to), palette);
    if (pointed)
      strokeWithHalo(context, addCircle(new Path2D(), toPixel(frame, pointed), 5), palette.drift, 2, palette);
  };
}
