// What a map shows, and the painters that draw it from the ground up.

import type { ScaleStyle } from '../../src-core/display/colour-scales.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import type { Site } from '../../src-core/model/scan.ts';
import type { AttachmentKind } from '../../src-main/api/contract.ts';
import { library } from '../state/library.svelte.ts';
import { isDark, preferences } from '../state/preferences.svelte.ts';
import { paintLand, paintLines } from './basemap/sheets.ts';
import { paintTowns } from './basemap/towns.ts';
import { paintOverlay, paintTiles } from './basemap/user-layers.ts';
import type { Frame, Painter } from './frame.ts';
import { paintRadars, paintRings, radarPlaces, ringPlaces } from './marks/guides.ts';
import { mapPalette } from './palette.ts';
import type { Palette } from './palette.ts';
import { gridLocator } from './raster/grid-locator.ts';
import type { RasterLayer } from './raster/raster.ts';

export type Mark = (
  context: CanvasRenderingContext2D,
  frame: Frame,
  palette: Palette,
  style: ScaleStyle,
) => void;

export interface Badge {
  text: string;
  /** Shown on hovering. */
  detail?: string;
  tone: 'simulated' | 'danger' | 'warning';
}

export interface Scene {
  title: string;
  subtitle: string;
  /** How to read the map, where that is not plain. */
  hint?: string;
  badges: Badge[];
  raster: RasterLayer | null;
  /** One radar has rings, and those of a mosaic have their names. Null for gridded input. */
  radar: LatLon | { site: Site }[] | null;
  marks: Mark[];
  /** Marks that town names must not run into. */
  keepClear?: LatLon[];
}

export const CREDITS = 'Natural Earth · US Census Bureau · GeoNames (CC BY)';

export function screenStyle(): ScaleStyle {
  const { rainUnit, palette, breaks } = preferences;
  return { dark: isDark(), inches: rainUnit === 'in', palette, breaks };
}

function shownIds(kind: AttachmentKind): string[] {
  const ids = library.attachmentsOf(kind).map((attachment) => attachment.id);
  return ids.filter((id) => !preferences.hiddenAttachments.includes(id));
}

export function paintersUnderRain({ dark = false }: ScaleStyle): Painter[] {
  return [paintLand(mapPalette(dark)), ...shownIds('tiles').map(paintTiles)];
}

/** How far from the radar a scene's grid reaches. */
export function reachOf({ raster }: Scene): number {
  if (!raster) return 0;
  const { halfWidthM, halfHeightM } = gridLocator(raster.grid).extent;
  return Math.min(halfWidthM, halfHeightM);
}

export function paintersOverRain(
  { radar, keepClear = [] }: Pick<Scene, 'radar' | 'keepClear'>,
  reachM: number,
  { dark = false }: ScaleStyle,
): Painter[] {
  const palette = mapPalette(dark);
  const sites = Array.isArray(radar) ? radar.map(({ site }) => site) : [];
  const rings = preferences.rings && !Array.isArray(radar) ? radar : null;
  return [
    paintLines(palette, preferences.boundaries),
    ...shownIds('overlay').map((id) => paintOverlay(id, palette)),
    ...(rings ? [paintRings(rings, reachM, palette)] : []),
    paintRadars(sites, palette),
    ...(preferences.towns
      ? [
          paintTowns(palette, (frame) => [
            ...keepClear,
            ...radarPlaces(sites, frame),
            ...(rings ? ringPlaces(rings, reachM, frame) : []),
          ]),
        ]
      : []),
  ];
}

export function markPainters(marks: Mark[], style: ScaleStyle): Painter[] {
  return marks.map(
    (mark) => (context, frame) => mark(context, frame, mapPalette(style.dark ?? false), style),
  );
}

export function paint(context: CanvasRenderingContext2D, frame: Frame, painters: Painter[]): void {
  for (const painter of painters) {
    context.save();
    painter(context, frame);
    context.restore();
  }
}
