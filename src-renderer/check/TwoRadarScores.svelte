<script lang="ts">
  import { TWO_RADAR_CANDIDATES } from '../../src-core/model/mosaic.ts';
  import type { MosaicCheck, TwoRadarCandidate, TwoRadarScores } from '../../src-core/model/mosaic.ts';
  import { distanceText, fixed } from '../units/quantities.ts';
  import Verdict from './Verdict.svelte';

  /** On paper nothing can be unfolded. */
  const { check, printed = false }: { check: MosaicCheck; printed?: boolean } = $props();
  const { verdict, cases, meanCorrelation, calibration } = $derived(check);
  const LABELS: Record<TwoRadarCandidate, string> = {
    none: 'Uncorr.',
    blurred: 'Blurred',
    full: 'Own wind',
    'shared-wind': 'As mapped',
    'shared-wind-blurred': 'Mapped, blurred',
  };
  const better = $derived(cases.filter(({ correlation }) => correlation['shared-wind'] > correlation.none));
</script>

{#snippet table(label: string, rows: { name: string; range?: string; correlation: TwoRadarScores }[])}
  <table aria-label={label}>
    <thead>
      <tr>
        <th>Correlation</th>{#each TWO_RADAR_CANDIDATES as key (key)}<th>{LABELS[key]}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { name, range, correlation }, index (index)}
        <tr>
          <th scope="row">{name} <span class="muted">{range}</span></th>
          {#each TWO_RADAR_CANDIDATES as key (key)}<td>{fixed(correlation[key], 2)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

<Verdict text={verdict} />
{#if meanCorrelation}
  {@render table('Correlation with the nearer radar', [{ name: 'Mean', correlation: meanCorrelation }])}
  <p class="muted">
    1 is a perfect match. The mosaic's radars share their winds; “Own wind” is each one alone. Blurring raises
    a correlation without moving any rain, so it is the control.
  </p>
  <details open={printed}>
    <summary>Better than uncorrected in {better.length} of {cases.length} pairs and ranges</summary>
    {@render table(
      'Each pair of radars',
      cases.map(({ far, near, rangeKm, correlation }) => ({
        name: `${far} over ${near}`,
        range: rangeKm.map(distanceText).join(' to '),
        correlation,
      })),
    )}
  </details>
{/if}
<h3>Relative calibration</h3>
{#if calibration.pairs.length > 0}
  <table aria-label="Relative calibration">
    <thead><tr><th>In the same rain, at like heights</th><th>dB</th><th>Scans</th></tr></thead>
    <tbody>
      {#each calibration.pairs as { radars, offsetDb, errorDb, scans }, index (index)}
        <tr>
          <th scope="row">{radars.join(' minus ')}</th>
          <td>{fixed(offsetDb, 1)} ± {fixed(errorDb, 1)}</td>
          <td>{scans}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <p class="muted">No two radars see enough of the same rain at like heights.</p>
{/if}

<style>
  h3 {
    font-size: 14px;
  }
  span {
    display: block;
  }
  summary {
    cursor: pointer;
  }
</style>
