import type { MethodName } from '../model/settings.ts';
import type { GaugeCandidate, GaugeCheck } from '../model/totals.ts';

const PERIOD_WORDS = {
  '5min': '5-minute totals',
  '15min': '15-minute totals',
  '60min': 'hourly totals',
  storm: 'storm totals',
};
/** A smaller change in RMSE is called no change. */
const CLEAR_PERCENT = 2;
const FEW_PAIRS = 30;

type Scores = GaugeCheck['scores'];

/** How much a method cut the RMSE against another at each period that has pairs, finest first. */
function gains(
  scores: Scores,
  method: GaugeCandidate,
  base: GaugeCandidate = 'none',
): { words: string; percent: number; pairs: number }[] {
  return scores.flatMap(({ method: candidate, period, rmseMm, pairs }) => {
    const baseMm = scores.find((score) => score.method === base && score.period === period)?.rmseMm ?? null;
    if (candidate !== method || rmseMm === null || baseMm === null) return [];
    const percent = rmseMm === baseMm ? 0 : 100 * (1 - rmseMm / baseMm);
    return { words: PERIOD_WORDS[period], percent, pairs };
  });
}

function change({ words, percent }: { words: string; percent: number }): string {
  const size = Number.isFinite(percent) ? ` by ${Math.abs(percent).toFixed(1)}%` : '';
  return `${percent >= 0 ? 'fell' : 'rose'}${size} for ${words}`;
}

/** It goes by the finest period, where drift shows most, and also reports the coarsest. */
export function gaugeVerdict(scores: Scores, ownMethod: MethodName, rained: boolean): string {
  const method = ownMethod === 'none' ? 'full' : ownMethod;
  const found = gains(scores, method);
  if (found.length === 0)
    return "No gauge reading falls within the radar's cover and this time, so nothing can be scored.";
  if (!rained)
    return 'Neither the gauges nor the radar over them saw rain, so they cannot judge the correction.';
  const [{ percent, pairs }] = found;
  const outcome =
    percent >= CLEAR_PERCENT ? 'helped' : percent <= -CLEAR_PERCENT ? 'did harm' : 'made little difference';
  const changes = found.filter((_, index) => index === 0 || index === found.length - 1).map(change);
  const caution = pairs < FEW_PAIRS ? `, but from only ${pairs} ${pairs === 1 ? 'pair' : 'pairs'}` : '';
  return `At these gauges the ${method} correction ${outcome}: against the uncorrected rain, the error (RMSE) ${changes.join(' and ')}${caution}.`;
}

/** It goes by the storm totals, which the adjustments are made from. */
export function adjustmentVerdict(scores: Scores, method: MethodName): string {
  const [local, meanField] = (['adjusted-local', 'adjusted'] as const).map((candidate) =>
    gains(scores, candidate, method).at(-1),
  );
  if (!local) return '';
  const other = meanField ? `; with one mean factor it ${change(meanField)}` : '';
  return `Scored at each gauge without its own rain, the error (RMSE) of the local adjustment ${change(local)}${other}.`;
}

export const NOTHING_TO_JUDGE =
  "No scan could be corrected, so there is no correction to judge: every method's score is that of the uncorrected rain.";
