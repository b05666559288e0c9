// What the Totals view asks of a review, and where its answers lead on the map.

import type { LatLon } from '../../src-core/model/grid.ts';
import { returnPeriodText, REVIEW_PRODUCTS } from '../../src-core/model/review.ts';
import type { Review, ReviewProduct } from '../../src-core/model/review.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import type { ReviewRequest, Storm } from '../../src-main/api/contract.ts';
import { api } from '../api/client.ts';
import { valueAt } from '../map/raster/grid-locator.ts';
import type { RasterLayer } from '../map/raster/raster.ts';
import type { Badge, Scene } from '../map/scene.ts';
import { Query } from '../state/query.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { hasTotal } from '../storms/storm-scene.ts';
import type { TotalChoice } from '../totals/total-layer.ts';
import { distanceText, fixed } from '../units/quantities.ts';
import { yardsticksOf } from './yardsticks.ts';

type Subject = Pick<ReviewRequest, 'places' | 'wholeMap'>;

export function reviewQuery(storm: () => Storm, subject: () => Subject | null): Query<ReviewRequest, Review> {
  return new Query(() => {
    const asked = subject();
    const request = asked && {
      ...asked,
      selection: session.selectionOf(storm()),
      ...yardsticksOf(storm().id),
    };
    return request && hasTotal(storm()) ? { storms: [storm()], request, held: session.dragging } : null;
  }, api.review);
}

export class TotalsReview {
  /** The whole map's maxima go through every scan again, so they wait until they are asked for. */
  isMapOpen = $state(false);
  isEditing = $state(false);
  readonly #storm: () => Storm;
  readonly #middle: () => LatLon;
  readonly ofMap: Query<ReviewRequest, Review>;

  constructor(storm: () => Storm, middle: () => LatLon) {
    [this.#storm, this.#middle] = [storm, middle];
    this.ofMap = reviewQuery(storm, () =>
      this.isMapOpen || this.mapped ? { places: [], wholeMap: true } : null,
    );
  }

  /** Those that the storm has a yardstick for. */
  get products(): Partial<typeof REVIEW_PRODUCTS> {
    const { table, thresholds } = yardsticksOf(this.#storm().id);
    return {
      ...(table && { 'return-period': REVIEW_PRODUCTS['return-period'] }),
      ...(thresholds?.length && { thresholds: REVIEW_PRODUCTS.thresholds }),
    };
  }

  get mapped(): ReviewProduct | null {
    const chosen = session.reviewProduct;
    return chosen && chosen in this.products ? chosen : null;
  }

  get product(): ReviewProduct | TotalChoice {
    return this.mapped ?? session.totalProduct;
  }

  set product(product: ReviewProduct | TotalChoice) {
    session.reviewProduct = product in REVIEW_PRODUCTS ? (product as ReviewProduct) : null;
    if (session.reviewProduct) this.isMapOpen = true;
    else session.totalProduct = product as TotalChoice;
  }

  /** The total's scene, with the map of exceedance in place of its own where one is chosen. */
  scene(total: Scene): Scene {
    const product = this.mapped;
    if (!product) return total;
    const { map, table } = this.ofMap.shown?.value ?? {};
    const [values, info] = [map?.layers[product], REVIEW_PRODUCTS[product]];
    const raster: RasterLayer | null =
      map && values ? { grid: map.grid, values, info, coverage: total.raster?.coverage } : null;
    const away = map?.tableDistanceKm ? `, ${distanceText(map.tableDistanceKm)} away` : '';
    const texts = [
      product === 'return-period' &&
        table &&
        `One point's table${away}; it ends at ${table.years.at(-1)} years`,
      map?.greatest.some(({ lowerBound }) => lowerBound) && 'Some durations are lower bounds',
    ];
    const badges = texts.flatMap((text): Badge[] => (text ? [{ text, tone: 'warning' }] : []));
    return { ...total, title: info.label, hint: undefined, raster, badges: [...total.badges, ...badges] };
  }

  /** What the chosen map of exceedance holds there. */
  valuesAt(at: LatLon): Record<string, string> {
    const { map, table } = this.ofMap.current ?? {};
    const value = map && this.mapped ? valueAt(map.grid, map.layers[this.mapped], at) : NaN;
    if (Number.isNaN(value)) return {};
    if (this.mapped === 'thresholds' || !table)
      return { Threshold: value > 0 ? `passed, ${fixed(value, 2)} times` : 'not passed' };
    const [first, last] = [table.years[0], table.years[table.years.length - 1]];
    const is = value === 0 ? 'under' : value >= last ? 'over' : 'about';
    return { 'Return period': returnPeriodText({ years: value || first, is }) };
  }

  /** Shows the total of a maximum's time, at its place. */
  goTo({ at, fromMs, toMs }: Partial<TimeWindow> & { at?: LatLon | null }): void {
    const { focus } = session;
    this.product = 'surface';
    if (fromMs !== undefined && toMs !== undefined) focus.window = { fromMs, toMs };
    if (!at) return;
    Object.assign(focus, { spot: { lat: at.lat, lon: at.lon }, placeId: null });
    focus.camera.lookAt(at, this.#middle());
  }
}
