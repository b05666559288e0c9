import type { Account, GaugeSeries, GaugesBesideRadar } from '../../src-core/model/account.ts';
import type { LowerSweepSummary } from '../../src-core/model/correction.ts';
import type { MosaicCheck } from '../../src-core/model/mosaic.ts';
import type { Review } from '../../src-core/model/review.ts';
import type { GaugeCheck, PlaceSeries } from '../../src-core/model/totals.ts';
import type { Selection, Storm } from '../../src-main/api/contract.ts';
import { api } from '../api/client.ts';
import { drawPicture } from '../export/picture.ts';
import { frameAround } from '../map/frame.ts';
import { gaugesMark, namePlaces, placesMark } from '../map/marks/places.ts';
import { screenStyle } from '../map/scene.ts';
import { placesOnGrid } from '../places/place-geometry.ts';
import { gaugeAt, spotPlace } from '../places/spot-place.ts';
import { chartStepMinutes } from '../places/series-step.ts';
import { yardsticksOf } from '../places/yardsticks.ts';
import { library } from '../state/library.svelte.ts';
import { faultText } from '../state/messages.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { stormExtent, stormRadar } from '../storms/storm-scene.ts';
import { totalBadges, totalLayer, totalTitle } from '../totals/total-layer.ts';
import type { Total } from '../totals/total-layer.ts';
import { windowText } from '../units/times.ts';

export interface ReportContent {
  storm: Storm;
  total: Total;
  maps: { title: string; address: string }[];
  places: PlaceSeries[];
  /** Those that get a chart and an account: the chosen one, then the wettest. */
  featured: PlaceSeries[];
  review: Review | null;
  account: Account | null;
  /** Of the wettest gauges. */
  gaugeSeries: GaugesBesideRadar | null;
  sweeps: LowerSweepSummary | null;
  twoRadars: MosaicCheck | null;
  gauges: GaugeCheck | null;
  /** Warnings on the places, and the reasons for which parts are missing. */
  warnings: string[];
}

const MAP_PX = [680, 520] as const;
const MOST_CHARTS = 8;
const MOST_GAUGES = 4;

export async function reportContent(
  storm: Storm,
  selection: Selection,
  gaugesId: string | undefined,
): Promise<ReportContent> {
  const warnings: string[] = [];
  const optional = <T>(part: string, answer: Promise<T>): Promise<T | null> =>
    answer.catch((error: unknown) => {
      warnings.push(`${part} could not be made: ${faultText(error)}`);
      return null;
    });

  const total = await api.total({ selection, products: ['surface', 'aloft', 'difference', 'coverage'] });
  const places = placesOnGrid(library.places, total.grid);
  const request = {
    selection,
    places: places.map((place) => place.id),
    stepMinutes: chartStepMinutes(storm, selection),
  };
  const [review, series, sweeps, twoRadars, gauges] = await Promise.all([
    optional(
      'The summary',
      api.review({ selection, places: request.places, wholeMap: true, ...yardsticksOf(storm.id) }),
    ),
    places.length > 0 ? optional('The table of places', api.placeSeries(request)) : null,
    storm.gridded || storm.members
      ? null
      : optional('The lower-sweep check', api.lowerSweepCheck({ stormId: storm.id })),
    storm.members ? optional('The two-radar check', api.mosaicCheck({ stormId: storm.id })) : null,
    gaugesId
      ? optional(
          'The gauge check',
          api.gaugeCheck({ selection: { ...selection, adjustTo: undefined }, gauges: gaugesId }),
        )
      : null,
  ]);
  warnings.push(...(series?.warnings ?? []));

  const { spot, placeId } = session.focus;
  const featured = (series?.series ?? [])
    .map((one, k) => ({
      one,
      id: places[k].id,
      rank: places[k].id === placeId ? Number.MAX_VALUE : one.totalSurfaceMm,
    }))
    .filter(({ rank }) => rank !== null)
    .sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0))
    .slice(0, MOST_CHARTS);
  const atGauge = gaugeAt(gauges?.gauges, spot);
  const explained = [...(spot ? [spotPlace(spot, atGauge?.name)] : []), ...featured.map(({ id }) => id)];
  const [account, beside] = await Promise.all([
    explained.length > 0 ? optional('The steps', api.account({ selection, places: explained })) : null,
    gauges && gaugesId
      ? optional(
          "The gauges' charts",
          api.gaugeSeries({ selection, gauges: gaugesId, stepMinutes: request.stepMinutes }),
        )
      : null,
  ]);
  const gaugeRank = ({ name, gaugeMm }: GaugeSeries): number =>
    name === atGauge?.name ? Number.MAX_VALUE : (gaugeMm ?? 0);
  const gaugeSeries = beside && {
    ...beside,
    gauges: beside.gauges
      .filter(({ steps }) => steps.length > 0)
      .sort((a, b) => gaugeRank(b) - gaugeRank(a))
      .slice(0, MOST_GAUGES),
  };

  const extent = stormExtent(storm, total.grid);
  const maps = [];
  for (const product of ['surface', 'difference'] as const) {
    const scene = {
      title: totalTitle(product),
      subtitle: windowText(total.summary.window),
      badges: totalBadges(storm, total.summary),
      raster: totalLayer(total, product),
      radar: stormRadar(storm),
      keepClear: [...namePlaces(places), ...(gauges?.gauges ?? [])],
      marks: [placesMark(places, null), gaugesMark(gauges?.gauges ?? [], product === 'surface')],
    };
    const shot = { scene, frame: frameAround(extent, ...MAP_PX), swipeShare: 0 };
    const picture = await drawPicture([shot], '', undefined, { ...screenStyle(), dark: false });
    maps.push({ title: scene.title, address: picture.toDataURL() });
  }
  return {
    storm,
    total,
    maps,
    places: series?.series ?? [],
    featured: featured.map(({ one }) => one),
    review,
    account,
    gaugeSeries,
    sweeps,
    twoRadars,
    gauges,
    warnings,
  };
}
