import { firstFew } from '../model/errors.ts';
import type { MethodName } from '../model/settings.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { GaugeCandidate, GaugeCheck, GaugeScore } from '../model/totals.ts';
import { flagNotes } from './gauge-adjustment.ts';
import { biasWarnings, meanFieldBias } from './gauge-bias.ts';
import type { BiasPair } from './gauge-bias.ts';
import { adjusters, leaveOneOutFactors } from './gauge-fit.ts';
import type { FittedGauge } from './gauge-fit.ts';
import { pairsPerPeriod, sumPairs } from './gauge-pairs.ts';
import type { GaugePair } from './gauge-pairs.ts';
import { adjustmentVerdict, gaugeVerdict } from './gauge-verdict.ts';

const CANDIDATES: GaugeCandidate[] = ['scans-only', 'none', 'paper', 'full', 'adjusted', 'adjusted-local'];
const ADJUSTED = { adjusted: 'mean-field', 'adjusted-local': 'local' } as const;
const PERIOD_MINUTES = { '5min': 5, '15min': 15, '60min': 60, storm: null } as const;
/** Any two points lie on a line. */
const MIN_PAIRS_TO_CORRELATE = 3;
/** Sums of squares this small, relative to the values, are rounding. */
const CONSTANT = 1e-10;

export function scorePairs(pairs: readonly BiasPair[]): GaugeScore {
  const count = pairs.length;
  if (count === 0) return { pairs: 0, biasMm: null, rmseMm: null, maeMm: null, correlation: null };
  const mean = (term: (pair: BiasPair) => number): number =>
    pairs.reduce((sum, pair) => sum + term(pair), 0) / count;
  const [gaugeMean, radarMean] = [mean(({ gaugeMm }) => gaugeMm), mean(({ radarMm }) => radarMm)];
  const gaugeVariance = mean(({ gaugeMm }) => (gaugeMm - gaugeMean) ** 2);
  const radarVariance = mean(({ radarMm }) => (radarMm - radarMean) ** 2);
  const covariance = mean(({ gaugeMm, radarMm }) => (gaugeMm - gaugeMean) * (radarMm - radarMean));
  const varies = gaugeVariance > CONSTANT * gaugeMean ** 2 && radarVariance > CONSTANT * radarMean ** 2;
  return {
    pairs: count,
    biasMm: radarMean - gaugeMean,
    rmseMm: Math.sqrt(mean(({ gaugeMm, radarMm }) => (radarMm - gaugeMm) ** 2)),
    maeMm: mean(({ gaugeMm, radarMm }) => Math.abs(radarMm - gaugeMm)),
    correlation:
      varies && count >= MIN_PAIRS_TO_CORRELATE
        ? covariance / Math.sqrt(gaugeVariance * radarVariance)
        : null,
  };
}

/** Where the other gauges give no factor the radar stays as it is, so all candidates keep the same pairs. */
function withAdjusted(
  paired: readonly GaugePair[][],
  method: MethodName,
  gauges: readonly FittedGauge[],
): readonly GaugePair[][] {
  const scored = Object.entries(ADJUSTED)
    .map(([candidate, adjust]) => ({ candidate, factors: leaveOneOutFactors(gauges, adjust) }))
    .filter(({ factors }) => factors.some((factor, gauge) => factor !== null && paired[gauge].length > 0));
  return paired.map((pairs, gauge) =>
    pairs.map((pair) => {
      const radarMm: Record<string, number> = { ...pair.radarMm };
      for (const { candidate, factors } of scored)
        radarMm[candidate] = radarMm[method] * (factors[gauge] ?? 1);
      return { ...pair, radarMm };
    }),
  );
}

function unpairedWarnings(gauges: readonly FittedGauge[], paired: readonly GaugePair[][]): string[] {
  const names = gauges.filter((_, index) => paired[index].length === 0).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `${names.length} of ${gauges.length} gauges have no whole reading that the radar observed: ${firstFew(names)}.`,
  ];
}

/**
 * `method` is the storm's own, which the adjustments and the verdict are about. The gauges are fitted over the
 * whole storm; the readings may be a window's.
 */
export function scoreGauges(
  gauges: FittedGauge[],
  readings: readonly GaugePair[][],
  method: MethodName,
  mapsMm: GaugeCheck['gauges'][number]['mapMm'][] = [],
  /** Of the radar's depths, which say nothing of shorter times. */
  periodMs = 0,
): GaugeCheck {
  const paired = withAdjusted(readings, method, gauges);
  const totals = paired.map(sumPairs);
  const scoring = paired.filter((_, index) => gauges[index].use !== 'left-out');
  const scores = Object.entries(PERIOD_MINUTES).flatMap(([period, minutes]) => {
    const pairs =
      minutes === null
        ? scoring.flatMap((ofGauge) => sumPairs(ofGauge) ?? [])
        : scoring.flatMap((ofGauge) =>
            minutes * MINUTE_MS < periodMs ? [] : pairsPerPeriod(ofGauge, minutes * MINUTE_MS),
          );
    return CANDIDATES.map((candidate) => ({
      method: candidate,
      period: period as keyof typeof PERIOD_MINUTES,
      ...scorePairs(
        pairs.flatMap(({ gaugeMm, radarMm: { [candidate]: radarMm } }) =>
          radarMm === undefined ? [] : { gaugeMm, radarMm },
        ),
      ),
    }));
  });
  const biasFactor = meanFieldBias(adjusters(gauges));
  const flags = flagNotes(gauges);
  const rained = totals.some(
    (total) => total && (total.gaugeMm > 0 || Object.values(total.radarMm).some((mm) => mm > 0)),
  );
  return {
    scores,
    gauges: gauges.map(({ name, lat, lon, flag, use }, index) => ({
      name,
      lat,
      lon,
      gaugeMm: totals[index]?.gaugeMm ?? null,
      radarMm: totals[index]?.radarMm ?? {},
      mapMm: mapsMm[index] ?? {},
      flag,
      use,
    })),
    biasFactor,
    verdict: gaugeVerdict(scores, method, rained),
    adjustmentVerdict: rained ? adjustmentVerdict(scores, method) : '',
    warnings: [...flags.warnings, ...unpairedWarnings(gauges, readings), ...biasWarnings(biasFactor)],
    assumptions: [
      'Each gauge is paired with the cell that it stands in, over the times that both observed, dry ones included.',
      ...(gauges.some(({ use }) => use === 'scores')
        ? ['Flagged gauges still count in the scores, unless they are left out.']
        : []),
      ...flags.assumptions,
    ],
  };
}
