// The user's own GeoJSON and raster MBTiles.

import type { FeatureCollection, Geometry } from 'geojson';
import { SvelteMap } from 'svelte/reactivity';
import { api, send } from '../../api/client.ts';
import { faultText, messages } from '../../state/messages.svelte.ts';
import { toPixel } from '../frame.ts';
import type { Frame, Painter } from '../frame.ts';
import type { Palette } from '../palette.ts';
import { addCircle, addLine, fromLonLat, strokeWithHalo } from '../pen.ts';

const TILE_PX = 256;
const MOST_KEPT = 600;

/** Null where the file holds nothing. */
const arrived = new SvelteMap<string, FeatureCollection | ImageBitmap | null>();
const asked = new Set<string>();
const underWay = new Set<Promise<void>>();

function lazily<T extends FeatureCollection | ImageBitmap>(
  key: string,
  load: () => Promise<T | null>,
): T | null | undefined {
  if (!asked.has(key)) {
    asked.add(key);
    const request = load()
      .catch((error: unknown) => {
        messages.show(`A map layer could not be drawn: ${faultText(error)}`, [], 'fault');
        return null;
      })
      .then((value) => {
        underWay.delete(request);
        arrived.set(key, value);
        const [oldest] = asked;
        if (asked.size > MOST_KEPT && asked.delete(oldest)) arrived.delete(oldest);
      });
    underWay.add(request);
  }
  return arrived.get(key) as T | null | undefined;
}

/** Whether there was anything to wait for. A tile that turns out to be missing has a coarser one asked for next. */
export async function userLayersSettled(): Promise<boolean> {
  return (await Promise.all(underWay)).length > 0;
}

function addGeometry(path: Path2D, frame: Frame, geometry: Geometry | null): void {
  if (!geometry) return;
  if (geometry.type === 'GeometryCollection')
    return geometry.geometries.forEach((part) => addGeometry(path, frame, part));
  const { type, coordinates } = geometry;
  if (type === 'Point' || type === 'MultiPoint') {
    for (const point of type === 'Point' ? [coordinates] : coordinates)
      addCircle(path, toPixel(frame, fromLonLat(point)), 2.5);
    return;
  }
  const lines =
    type === 'LineString' ? [coordinates] : type === 'MultiPolygon' ? coordinates.flat() : coordinates;
  for (const line of lines) addLine(path, frame, line.map(fromLonLat));
}

export function paintOverlay(id: string, palette: Palette): Painter {
  return (context, frame) => {
    const collection = lazily(id, () => api.overlay({ id }) as Promise<FeatureCollection>);
    const path = new Path2D();
    for (const feature of collection?.features ?? []) addGeometry(path, frame, feature.geometry);
    strokeWithHalo(context, path, palette.overlay, 1.2, palette);
  };
}

function tile(id: string, zoom: number, column: number, row: number): ImageBitmap | null | undefined {
  const address = `tiles/${encodeURIComponent(id)}/${zoom}/${column}/${row}`;
  return lazily(address, async () => {
    const response = await send(address);
    return response.status === 204 ? null : createImageBitmap(await response.blob());
  });
}

/** Where the set has no tile at this zoom, a coarser one is enlarged. */
export function paintTiles(id: string): Painter {
  return (context, { worldPx, left, top, width, height }) => {
    const zoom = Math.max(0, Math.round(Math.log2(worldPx / TILE_PX)));
    const [count, sizePx] = [2 ** zoom, worldPx / 2 ** zoom];
    for (let row = Math.max(0, Math.floor(top / sizePx)); row < count && row * sizePx < top + height; row++) {
      for (let across = Math.floor(left / sizePx); across * sizePx < left + width; across++) {
        const column = ((across % count) + count) % count;
        let up = 0;
        let image = tile(id, zoom, column, row);
        while (image === null && up < zoom) image = tile(id, zoom - ++up, column >> up, row >> up);
        if (!image) continue;
        const part = image.width / 2 ** up;
        const [x, y] = [Math.floor(across * sizePx - left), Math.floor(row * sizePx - top)];
        const drawnPx = Math.ceil(sizePx) + 1;
        context.drawImage(
          image,
          (column % 2 ** up) * part,
          (row % 2 ** up) * part,
          part,
          part,
          x,
          y,
          drawnPx,
          drawnPx,
        );
      }
    }
  };
}
