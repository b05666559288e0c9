import { STEPS_PER_DEGREE } from '../../../src-core/display/basemap-format.ts';
import type { PackedTowns } from '../../../src-core/display/basemap-format.ts';
import type { LatLon } from '../../../src-core/model/grid.ts';
import { offsetM, toLatLon, toPixel } from '../frame.ts';
import type { Frame, Painter } from '../frame.ts';
import type { Palette } from '../palette.ts';
import { addCircle, font, letter, strokeWithHalo } from '../pen.ts';
import { basemapFile } from './files.ts';

export interface Town extends LatLon {
  name: string;
  region: string;
}

const PIXELS_PER_NAME = 17_000;
/** Taken by the legend, the scale bar and the credits. */
const FOOT_PX = 68;
const CAPTION = { left: 0, right: 220, y: 0, halfHeight: 68 };
const NAME_GAP_PX = 16;
/** Towns come by population, so this many are those of about 100,000 people or more. */
const CITY_COUNT = 4500;
const CITY_SHIFTS_PX = [0, -14, 14, -28, 28, -42, 42];

const loadTowns = (): PackedTowns | undefined => basemapFile('towns', (towns: PackedTowns) => towns);

function townAt({ names, regions, lats, lons }: PackedTowns, index: number): Town {
  const [lat, lon] = [lats[index] / STEPS_PER_DEGREE, lons[index] / STEPS_PER_DEGREE];
  return { name: names[index], region: regions[index], lat, lon };
}

/** The largest towns first, each only where its name stays clear of the others and of `keepClear`. */
export function paintTowns(palette: Palette, keepClear: (frame: Frame) => LatLon[]): Painter {
  return (context, frame) => {
    const towns = loadTowns();
    if (!towns) return;
    const [north, south] = [0, frame.height].map((y) => toLatLon(frame, 0, y).lat * STEPS_PER_DEGREE);
    const taken = keepClear(frame)
      .map((at) => toPixel(frame, at))
      .map(([x, y]) => ({ left: x - 20, right: x + 48, y, halfHeight: 13 }));
    // A town that was searched for lies exactly under its mark, and keeps its name.
    const marked = new Set(keepClear(frame).map(({ lat, lon }) => `${lat} ${lon}`));
    taken.push(CAPTION, { left: frame.width - 42, right: frame.width, y: 0, halfHeight: 102 });
    const collides = (left: number, right: number, y: number): boolean =>
      taken.some((box) => left < box.right && right > box.left && Math.abs(y - box.y) < box.halfHeight);
    let room = (frame.width * frame.height) / PIXELS_PER_NAME;
    let isLargest = true;
    context.textBaseline = 'middle';
    for (let index = 0; index < towns.lats.length && room > 0; index++) {
      if (towns.lats[index] > north || towns.lats[index] < south) continue;
      const town = townAt(towns, index);
      const [x, y] = toPixel(frame, town);
      if (x < 4 || x > frame.width || y < 8 || y > frame.height - FOOT_PX) continue;
      const isMarked = marked.has(`${town.lat} ${town.lon}`);
      const isCity = index < CITY_COUNT;
      const yields = !isMarked && !(isCity && isLargest);
      if (yields && collides(x, x, y)) continue;
      context.font = isCity ? font(12, 600) : font(11, 450);
      const widthPx = context.measureText(town.name).width;
      // The largest city in view is named even among gauges, at the nearest place with room.
      const shifts = yields || isMarked ? [0] : CITY_SHIFTS_PX;
      const [left, middle] =
        shifts
          .flatMap((shift) => (yields ? [x + 6] : [x + 6, x - 6 - widthPx]).map((at) => [at, y + shift]))
          .find(
            ([at, atY]) =>
              at > 0 && at + widthPx <= frame.width && (isMarked || !collides(at - 6, at + widthPx, atY)),
          ) ?? [];
      isLargest = false;
      if (left === undefined) continue;
      taken.push({
        left: left - 6 - NAME_GAP_PX,
        right: left + widthPx + NAME_GAP_PX,
        y: middle,
        halfHeight: 26,
      });
      room--;
      strokeWithHalo(context, addCircle(new Path2D(), [x, y], 0.9), palette.label, 1.8, palette);
      letter(context, town.name, left, middle, palette.label, palette);
    }
  };
}

export function largestTownWithin(at: LatLon, reachM: number): Town | undefined {
  const towns = loadTowns();
  const index = towns?.lats.findIndex(
    (lat, index) =>
      Math.abs(lat / STEPS_PER_DEGREE - at.lat) < 1 &&
      Math.hypot(...offsetM(at, townAt(towns, index))) < reachM,
  );
  return towns && index !== undefined && index >= 0 ? townAt(towns, index) : undefined;
}

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
let plainNames: string[] | undefined;

/** Towns with a word that starts so, whatever its accents: those near `near` first, then the largest. */
export function findTowns(text: string, near: LatLon, most: number): Town[] {
  const [towns, wanted] = [loadTowns(), plain(text.trim())];
  if (!towns || wanted.length < 2) return [];
  plainNames ??= plain(towns.names.join('\n')).split('\n');
  const found: Town[] = [];
  plainNames.forEach((name, index) => {
    if (name.startsWith(wanted) || name.includes(` ${wanted}`)) found.push(townAt(towns, index));
  });
  const isFar = (town: Town): number => Number(Math.hypot(...offsetM(near, town)) > 300_000);
  return found.sort((a, b) => isFar(a) - isFar(b)).slice(0, most);
}
