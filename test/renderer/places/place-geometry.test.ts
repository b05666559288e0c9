import { expect, it } from 'vitest';
import { crsFromEpsg } from '../../../src-core/geo/crs.ts';
import type { Place, Ring } from '../../../src-core/model/places.ts';
import {
  extentOf,
  nearestWithin,
  placeAt,
  placesOnGrid,
} from '../../../src-renderer/places/place-geometry.ts';

const square = (lon: number, half: number): Ring =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => [lon + x * half, 45 + y * half]);
const catchment = (name: string, ...rings: Ring[]): Place => ({ kind: 'catchment', name, polygons: [rings] });
const point = (name: string, lon: number): Place => ({ kind: 'point', name, lat: 45, lon });

it('finds the places on a grid, even a catchment that holds all of it', () => {
  const grid = {
    crs: crsFromEpsg(32633),
    west: 480_000,
    north: 5_000_000,
    cellWidth: 1000,
    cellHeight: 1000,
    columns: 40,
    rows: 40,
  };
  const places = [
    point('in', 15),
    point('out', 16),
    catchment('around', square(15, 3)),
    catchment('far', square(-165, 1)),
  ];
  expect(placesOnGrid(places, grid).map((place) => place.name)).toEqual(['in', 'around']);
});

it('picks a point before its catchment, and nothing in a hole', () => {
  const places = [point('well', 15.5), catchment('ring', square(15, 1), square(15, 0.2))];
  const picked = (lon: number) => placeAt(places, { lat: 45, lon }, 1000)?.name;
  expect([15.51, 15.6, 15, 17].map(picked)).toEqual(['well', 'ring', undefined, undefined]);
});

it('a click takes the nearest gauge within reach', () => {
  const gauges = [
    { lat: 0.004, lon: 0 },
    { lat: 0.002, lon: 0 },
  ];
  const click = { lat: 0, lon: 0 };
  expect([nearestWithin(gauges, click, 500), nearestWithin(gauges, click, 200)]).toEqual([
    gauges[1],
    undefined,
  ]);
});

it("a catchment's extent is centred on it", () => {
  const ring: [number, number][] = [
    [10, 0],
    [10.2, 0],
    [10.2, 0.1],
    [10, 0],
  ];
  expect(extentOf({ kind: 'catchment', name: '', polygons: [[ring]] })).toEqual({
    lat: expect.closeTo(0.05, 3),
    lon: expect.closeTo(10.1, 3),
    halfWidthM: expect.closeTo(11_132, -1),
    halfHeightM: expect.closeTo(5566, -1),
  });
});
