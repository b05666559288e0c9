// Both adjustments, scored at each gauge without its own rain, with the cases that were set aside apart.

import { readFileSync } from 'node:fs';
import { readGauges } from '../../src-core/formats/tables/gauges/index.ts';
import { ADJUST_METHODS } from '../../src-core/model/adjustment.ts';
import { HOUR_MS } from '../../src-core/model/time.ts';
import { chooseGauges, gaugeEvidence, leaveOneOutFactors } from '../../src-core/verify/gauge-fit.ts';
import { pairReadings } from '../../src-core/verify/gauge-pairs.ts';
import { scorePairs } from '../../src-core/verify/gauge-scores.ts';
import type { openScratch } from '../../src-main/services/index.ts';
import { printTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';

type Scratch = ReturnType<typeof openScratch>;
/** The radar's depths are as they are, then under each of `ADJUST_METHODS`. */
type Scored = { lat: number; lon: number; gaugeMm: number; radarsMm: number[]; isFlagged: boolean };

/** A window counts where a gauge or the radar over one had more than this. */
const RAIN_MM = 0.5;

function row(name: string, cases: Scored[]): (string | number)[] {
  const [radar, ...adjusted] = [0, 1, 2].map(
    (k) =>
      scorePairs(cases.map(({ gaugeMm, radarsMm }) => ({ gaugeMm, radarMm: radarsMm[k] }))).rmseMm ?? NaN,
  );
  const cuts = adjusted.map((rmseMm) => `${(100 * (1 - rmseMm / radar)).toFixed(1)}%`);
  return [
    name,
    cases.length,
    cases.filter(({ isFlagged }) => isFlagged).length,
    radar.toPrecision(3),
    ...cuts,
  ];
}

async function germany(scratch: Scratch): Promise<(string | number)[][]> {
  const { api } = scratch;
  const paths = [dataPath('grids/germany-20210823-depths.nc')];
  const [{ stormId }] = (await scratch.load({ paths, settings: {}, need: 'correction' })).scans;
  const { id } = await api.addAttachment({
    kind: 'gauges',
    paths: [dataPath('gauges/radolan_rain_gauge_data.csv')],
    options: { interval: '60' },
  });
  const scored = async (putBack: string[]): Promise<Scored[]> => {
    const { gauges } = await api.gaugeCheck({ selection: { stormId, putBack }, gauges: id });
    return gauges.map(({ lat, lon, gaugeMm, radarMm, flag }) => ({
      lat,
      lon,
      gaugeMm: gaugeMm ?? NaN,
      radarsMm: [radarMm.full, radarMm.adjusted, radarMm['adjusted-local']] as number[],
      isFlagged: flag !== null,
    }));
  };
  const cases = await scored([]);
  const isAside = ({ lat, lon }: Scored): boolean => lat >= 50.5 && lon >= 10;
  return [
    row(
      'Germany, tuned on',
      cases.filter((one) => !isAside(one)),
    ),
    row('Germany, set aside', cases.filter(isAside)),
    row('Germany, all', cases),
    row('Germany, all, flagged gauge put back', await scored(['Erlbach-Eubabrunn'])),
  ];
}

/** Each window is fitted as a storm of its own. */
async function gothenburg({ api }: Scratch, stormId: number): Promise<(string | number)[][]> {
  const name = 'gauges/gothenburg-5min.csv';
  const { gauges } = await readGauges([{ name, bytes: readFileSync(dataPath(name)) }], {});
  const places = gauges.map(({ name, lat, lon }) => ({ kind: 'point' as const, name, lat, lon }));
  const { series } = await api.placeSeries({ selection: { stormId }, places, stepMinutes: 5 });
  const depthsMm = series.map(({ surfaceMm, coverage }) => ({
    full: surfaceMm.map((depthMm, step) => (coverage[step] === 1 ? (depthMm as number) : NaN)),
  }));
  const paired = pairReadings(gauges, { edgesMs: series[0].edgesMs, depthsMm });
  const inWindow = (startMs: number, hours: number): Scored[] => {
    const within = paired.map((pairs) =>
      pairs.filter(({ fromMs, toMs }) => fromMs >= startMs && toMs <= startMs + hours * HOUR_MS),
    );
    const fitted = chooseGauges(gaugeEvidence(gauges, within, 'full'));
    if (fitted.every(({ gaugeMm, radarMm }) => Math.max(gaugeMm, radarMm) <= RAIN_MM)) return [];
    const factors = ADJUST_METHODS.map((method) => leaveOneOutFactors(fitted, method));
    return fitted.map((gauge, k) => ({
      ...gauge,
      radarsMm: [1, ...factors.map((ofGauges) => ofGauges[k] ?? 1)].map((factor) => factor * gauge.radarMm),
      isFlagged: gauge.flag !== null,
    }));
  };
  const parts = [
    ['tuned on', 22, 5],
    ['set aside', 27, 3],
  ] as const;
  const byWindow = parts.flatMap(([part, firstDay, days]) =>
    [1, 3, 24].map((hours) => {
      const startsMs = Array.from({ length: (24 * days) / hours }, (_, k) =>
        Date.UTC(2015, 6, firstDay, k * hours),
      );
      return row(
        `Gothenburg, ${hours} h, ${part}`,
        startsMs.flatMap((startMs) => inWindow(startMs, hours)),
      );
    }),
  );
  const sound = inWindow(Date.UTC(2015, 6, 22), 8 * 24).filter(({ isFlagged }) => !isFlagged);
  return [...byWindow, row('Gothenburg, 8 days, dead gauge left out', sound)];
}

export async function printAdjustments(scratch: Scratch, gothenburgId: number): Promise<void> {
  printTable(
    ['Case', 'Pairs', 'Flagged', 'RMSE, mm', 'Cut by mean-field', 'Cut by local'],
    [...(await gothenburg(scratch, gothenburgId)), ...(await germany(scratch))],
  );
}
