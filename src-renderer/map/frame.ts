// Web Mercator without Leaflet, so that the same painters draw the screen, the PNG and the report.

import type { LatLon } from '../../src-core/model/grid.ts';

const EQUATOR_M = 40_075_016.686;
const RAD = Math.PI / 180;

/** A rectangle of the map. `left` and `top` are in pixels from the world's north-west corner. */
export interface Frame {
  worldPx: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A place and how far around it must be in view. */
export interface Extent extends LatLon {
  halfWidthM: number;
  halfHeightM: number;
}

export type Painter = (context: CanvasRenderingContext2D, frame: Frame) => void;

export const worldX = (lon: number): number => lon / 360 + 0.5;

export function worldY(lat: number): number {
  return 0.5 - Math.atanh(Math.sin(Math.max(-85.06, Math.min(85.06, lat)) * RAD)) / (2 * Math.PI);
}

export const wrapDegrees = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** In the copy of the world that is nearest the frame's middle. */
export function toPixel({ worldPx, left, top, width }: Frame, { lat, lon }: LatLon): [number, number] {
  const x = worldX(lon) * worldPx - left;
  return [x - worldPx * Math.round((x - width / 2) / worldPx), worldY(lat) * worldPx - top];
}

export function toLatLon({ worldPx, left, top }: Frame, x: number, y: number): LatLon {
  const lat = Math.asin(Math.tanh((0.5 - (top + y) / worldPx) * 2 * Math.PI)) / RAD;
  return { lat, lon: wrapDegrees(((left + x) / worldPx - 0.5) * 360) };
}

export const parallelM = (lat: number): number => EQUATOR_M * Math.cos(lat * RAD);

export function metresPerPixel(frame: Frame): number {
  return parallelM(toLatLon(frame, frame.width / 2, frame.height / 2).lat) / frame.worldPx;
}

/** The end of a great-circle step. */
export function moved({ lat, lon }: LatLon, eastM: number, northM: number): LatLon {
  const [arc, bearing] = [Math.hypot(eastM, northM) / 6_371_000, Math.atan2(eastM, northM)];
  const [sinLat, cosLat] = [Math.sin(lat * RAD), Math.cos(lat * RAD)];
  const sinEnd = sinLat * Math.cos(arc) + cosLat * Math.sin(arc) * Math.cos(bearing);
  const turn = Math.atan2(Math.sin(bearing) * Math.sin(arc) * cosLat, Math.cos(arc) - sinLat * sinEnd);
  return { lat: Math.asin(sinEnd) / RAD, lon: lon + turn / RAD };
}

/** East and north from one place to another near it. */
export function offsetM(from: LatLon, to: LatLon): [number, number] {
  const east = (wrapDegrees(to.lon - from.lon) / 360) * parallelM((from.lat + to.lat) / 2);
  return [east, ((to.lat - from.lat) / 360) * EQUATOR_M];
}

export function fittingMetresPerPixel(extent: Extent, width: number, height: number): number {
  return 2.1 * Math.max(extent.halfWidthM / width, extent.halfHeightM / height);
}

export function frameAround(extent: Extent, width: number, height: number): Frame {
  const worldPx = parallelM(extent.lat) / fittingMetresPerPixel(extent, width, height);
  const [left, top] = [worldX(extent.lon) * worldPx - width / 2, worldY(extent.lat) * worldPx - height / 2];
  return { worldPx, left, top, width, height };
}
