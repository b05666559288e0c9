// The shape of every call's request. The type below fails to compile when the contract gains a call.

import * as z from 'zod/mini';
import { breaksFault, EDITABLE_SCALES, PALETTES } from '../../src-core/display/colour-choice.ts';
import { ADJUST_METHODS } from '../../src-core/model/adjustment.ts';
import { COMPARISON_PRODUCTS, SCAN_PRODUCTS, TOTAL_PRODUCTS } from '../../src-core/model/products.ts';
import { REVIEW_MINUTES, REVIEW_PRODUCTS } from '../../src-core/model/review.ts';
import { METHOD_NAMES, SETTING_KEYS } from '../../src-core/model/settings.ts';
import type { Api } from './contract.ts';

z.config(z.locales.en());

function keyOf<T extends string>(table: Record<T, unknown>): z.ZodMiniType<T> {
  return z.literal(Object.keys(table) as T[]);
}

const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
const some = <T extends z.ZodMiniType>(item: T): z.ZodMiniArray<T> => z.array(item).check(z.minLength(1));

const MAX_DATE_MS = 8.64e15;
const MINUTES_PER_YEAR = 366 * 24 * 60;

const nothing = z.unknown();
const id = z.int();
const text = z.string();
const timeMs = between(-MAX_DATE_MS, MAX_DATE_MS);
const stepMinutes = between(1, MINUTES_PER_YEAR);
const paths = some(text.check(z.minLength(1)));
const options = z.optional(z.record(text, text));
const settings = z.partialRecord(z.enum(SETTING_KEYS), z.optional(text));
const breaks = z
  .partialRecord(z.enum(EDITABLE_SCALES), z.union([z.literal('fixed'), z.array(z.number())]))
  .check(
    z.superRefine((given, context) => {
      for (const scale of EDITABLE_SCALES) {
        const edges = given[scale];
        const fault = Array.isArray(edges) && breaksFault(edges, scale);
        if (fault) context.addIssue({ code: 'custom', path: [scale], message: fault });
      }
    }),
  );
const colours = z.partial(z.object({ palette: z.enum(PALETTES), breaks }));
const lat = between(-90, 90);
// A map that has been panned across the date line reports longitudes past 180.
const lon = between(-540, 540);

const place = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('point'), name: text, lat, lon }),
  z.object({
    kind: z.literal('catchment'),
    name: text,
    polygons: some(some(z.array(z.tuple([lon, lat])).check(z.minLength(3)))),
  }),
]);

const selection = z.object({
  stormId: id,
  window: z.optional(z.object({ fromMs: timeMs, toMs: timeMs })),
  method: z.optional(z.enum(METHOD_NAMES)),
  adjustTo: z.optional(text),
  adjust: z.optional(z.enum(ADJUST_METHODS)),
  leaveOut: z.optional(z.array(text)),
  putBack: z.optional(z.array(text)),
});
const selections = some(selection);
const scanProduct = keyOf(SCAN_PRODUCTS);
const totalProduct = keyOf(TOTAL_PRODUCTS);
const tilt = z.optional(z.object({ elevationDeg: between(-90, 90), pass: z.optional(id.check(z.gte(1))) }));
const end = z.object({ lat, lon });
const section = {
  scanId: id,
  line: z.optional(z.object({ from: end, to: end })),
  asScanned: z.optional(z.boolean()),
};
const epsg = z.optional(id);

const review = z.object({
  selection,
  places: z.array(z.union([id, place])),
  table: z.optional(text),
  thresholds: z.optional(
    z.array(z.object({ minutes: z.literal(REVIEW_MINUTES), depthMm: z.number().check(z.gt(0)) })),
  ),
  wholeMap: z.optional(z.boolean()),
});

const account = z.pick(review, { selection: true, places: true });

const exportRequest = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('scan'), epsg, scanId: id, product: scanProduct, tilt }),
  z.object({ kind: z.literal('section-csv'), ...section }),
  z.object({ kind: z.literal('total'), epsg, selection, product: totalProduct }),
  z.object({ kind: z.literal('series'), epsg, selection, product: totalProduct, stepMinutes }),
  z.object({
    kind: z.literal('netcdf'),
    epsg,
    selection,
    product: totalProduct,
    stepMinutes: z.optional(stepMinutes),
  }),
  z.extend(z.pick(review, { selection: true, table: true, thresholds: true }), {
    kind: z.literal('exceedance'),
    epsg,
    product: keyOf(REVIEW_PRODUCTS),
  }),
  z.object({ kind: z.literal('comparison'), epsg, selections, product: keyOf(COMPARISON_PRODUCTS) }),
  z.object({ kind: z.literal('comparison-csv'), selections }),
  z.object({ kind: z.enum(['places-csv', 'swmm']), selection, placeIds: z.array(id), stepMinutes }),
  z.object({ kind: z.literal('review-csv'), reviews: some(review) }),
  z.extend(account, { kind: z.literal('steps-csv') }),
  z.object({ kind: z.literal('gauges-csv'), selection, gauges: text }),
]);

type RequestOf<K extends keyof Api> = Parameters<Api[K]> extends [] ? unknown : Parameters<Api[K]>[0];

export const REQUESTS: { [K in keyof Api]: z.ZodMiniType<RequestOf<K>> } = {
  overview: nothing,
  listScans: z.object({ stormId: z.optional(id) }),
  startImport: z.object({
    paths,
    settings: z.optional(settings),
    only: z.optional(paths),
    askArea: z.optional(z.boolean()),
  }),
  importSample: nothing,
  cancelJob: z.object({ jobId: id }),
  updateStorm: z.object({ stormId: id, name: z.optional(text), notes: z.optional(text) }),
  splitStorm: z.object({ stormId: id, atMs: timeMs }),
  mergeStorms: z.object({ stormIds: some(id) }),
  createMosaic: z.object({ stormIds: some(id) }),
  deleteStorm: z.object({ stormId: id }),
  setSettings: z.object({ stormId: id, settings }),
  getPreferences: nothing,
  setPreferences: z.record(text, z.unknown()),

  timeline: z.object({ stormId: id, compute: z.optional(z.boolean()) }),
  scanLayers: z.object({ scanId: id, products: z.array(scanProduct), tilt }),
  scanSection: z.object(section),
  scanWind: z.object({ scanId: id }),
  scanLessons: z.object({ scanId: id }),
  scanArrows: z.object({ scanId: id }),
  traceFall: z.object({ scanId: id, at: z.object({ lat, lon }) }),
  lowerSweepCheck: z.object({ stormId: id }),
  mosaicCheck: z.pick(selection, { stormId: true, window: true }),

  addAttachment: z.object({
    kind: z.enum([
      'sounding',
      'terrain',
      'wind-grid',
      'model',
      'gauges',
      'return-periods',
      'overlay',
      'tiles',
    ]),
    paths,
    options,
  }),
  previewGauges: z.object({ paths, options }),
  listAttachments: nothing,
  removeAttachment: z.object({ id: text }),
  overlay: z.object({ id: text }),
  importPlaces: z.object({ paths, options }),
  addPlace: place,
  renamePlace: z.object({ id, name: text }),
  removePlaces: z.object({ ids: z.array(id) }),
  listPlaces: nothing,

  total: z.object({ selection, products: z.array(totalProduct) }),
  placeSeries: z.object({ selection, places: z.array(z.union([id, place])), stepMinutes }),
  review,
  account,
  gaugeSeries: z.object({ selection, gauges: text, name: z.optional(text), stepMinutes }),
  compare: z.object({ selections }),
  gaugeCheck: z.object({ selection, gauges: text }),

  exportFiles: z.intersection(exportRequest, z.partial(z.object({ inches: z.boolean(), colours }))),
};
