<script lang="ts">
  import type { MethodName } from '../../src-core/model/settings.ts';
  import type { GaugeCandidate, GaugeCheck } from '../../src-core/model/totals.ts';
  import Plot from '../charts/Plot.svelte';
  import { seriesColour } from '../charts/series.ts';
  import type { PlotPoint } from '../charts/series.ts';
  import Notes from '../ui/Notes.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { amount, brief, fixed, shownUnit } from '../units/quantities.ts';
  import { GAUGE_CANDIDATES, PERIODS } from './candidates.ts';
  import Verdict from './Verdict.svelte';

  /** `printed` lays out every period, since paper has no buttons. */
  const {
    check,
    method,
    printed = false,
  }: { check: GaugeCheck; method: MethodName; printed?: boolean } = $props();
  type Period = keyof typeof PERIODS;
  const unit = $derived(shownUnit('mm'));
  const scored = $derived(
    (Object.keys(PERIODS) as Period[]).filter((key) =>
      check.scores.some((score) => score.period === key && score.pairs > 0),
    ),
  );
  let period = $derived(scored.includes('15min') ? '15min' : scored[0]);
  const corrected = $derived(method === 'none' ? 'full' : method);
  /** Where no rain was moved, the methods' names would claim a correction that never ran. */
  const idle = $derived<GaugeCandidate[]>(
    check.gauges.every(({ radarMm: { none, paper, full } }) => paper === none && full === none)
      ? ['paper', 'full']
      : [],
  );

  const pairs = (candidate: GaugeCandidate): PlotPoint[] =>
    check.gauges.flatMap(({ name, gaugeMm, radarMm, use }) => {
      const depthMm = radarMm[candidate];
      return gaugeMm === null || depthMm === undefined || use === 'left-out'
        ? []
        : { name, x: gaugeMm * unit.factor, y: depthMm * unit.factor };
    });
  const most = $derived(
    [...pairs(corrected), ...pairs('none')].reduce((top, { x, y }) => Math.max(top, x, y ?? 0), 0),
  );
</script>

<Verdict text={check.verdict} />
{#if check.adjustmentVerdict}<p>{check.adjustmentVerdict}</p>{/if}
<Notes notes={{ warnings: check.warnings }} />
<div class="figures">
  {#if pairs('none').length > 0}
    <Plot
      title="Radar against gauge totals"
      height={250}
      width={printed ? 480 : undefined}
      x={{ label: `Gauge total, ${unit.label}`, text: (depth) => `gauge ${brief(depth)}` }}
      y={{ label: `Radar total, ${unit.label}`, text: (depth) => `radar ${brief(depth)} ${unit.label}` }}
      series={[
        { label: GAUGE_CANDIDATES.none, look: 'rings', colour: seriesColour(1), points: pairs('none') },
        ...(idle.includes(corrected)
          ? []
          : [
              {
                label: GAUGE_CANDIDATES[corrected],
                look: 'dots' as const,
                colour: seriesColour(0),
                points: pairs(corrected),
              },
            ]),
        {
          label: 'Agreement',
          look: 'dashes',
          colour: 'var(--muted)',
          points: [0, most].map((x) => ({ x, y: x })),
        },
      ]}
    />
  {/if}
  <div class="stack">
    {#if !printed && scored.length > 0}
      <Segmented
        label="Period"
        options={Object.fromEntries(scored.map((key) => [key, PERIODS[key]]))}
        bind:value={period}
      />
    {/if}
    {#each scored.filter((key) => printed || key === period) as key (key)}
      {@const rows = check.scores.filter((score) => score.period === key && !idle.includes(score.method))}
      {@const best = Math.min(...rows.map((row) => row.rmseMm ?? Infinity))}
      <table aria-label="Gauge scores">
        <thead>
          <tr>
            <th>{PERIODS[key]} depths, {unit.label}</th><th>Pairs</th><th>Bias</th><th>RMSE</th><th>
              MAE
            </th><th> Corr. </th>
          </tr>
        </thead>
        <tbody>
          {#each rows as row (row.method)}
            <tr>
              <th scope="row">{GAUGE_CANDIDATES[row.method]}</th>
              <td>{fixed(row.pairs, 0)}</td>
              <td>{amount(row.biasMm, 'mm', 1)}</td>
              <td class:best={row.rmseMm === best}>{amount(row.rmseMm, 'mm', 1)}</td>
              <td>{amount(row.maeMm, 'mm', 1)}</td>
              <td>{fixed(row.correlation, 2)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/each}
  </div>
</div>
<Notes notes={{ assumptions: check.assumptions }} />

<style>
  .figures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
    gap: 12px 32px;
  }
</style>
