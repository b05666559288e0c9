<script lang="ts">
  import { TWO_RADAR_CANDIDATES } from '../../src-core/model/mosaic.ts';
  import type { TwoRadarCandidate, TwoRadarScores } from '../../src-core/model/mosaic.ts';
  import { parseSettings } from '../../src-core/model/settings.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Status from '../ui/Status.svelte';
  import { distanceText, fixed } from '../units/quantities.ts';
  import Verdict from './Verdict.svelte';

  const { storm }: { storm: Storm } = $props();
  const LABELS: Record<TwoRadarCandidate, string> = {
    none: 'None',
    blurred: 'Blurred',
    full: 'Own wind',
    'shared-wind': 'Shared wind',
    'shared-wind-blurred': 'Shared, blurred',
  };
  const check = new Query(() => ({ storms: [storm], request: { stormId: storm.id } }), api.mosaicCheck);
  const isLevelled = $derived(parseSettings(storm.settings).levelRadars === 'on');

  async function level(): Promise<void> {
    const settings = { ...storm.settings, levelRadars: isLevelled ? 'off' : 'on' };
    await attempt(() => api.setSettings({ stormId: storm.id, settings }));
    await library.refresh();
  }
</script>

{#snippet row(name: string, scores: TwoRadarScores)}
  <tr>
    <th scope="row">{name}</th>
    {#each TWO_RADAR_CANDIDATES as key (key)}<td>{fixed(scores[key], 2)}</td>{/each}
  </tr>
{/snippet}

<h3>Against another radar</h3>
<p class="muted">
  Each radar's high beam, {distanceText(100)} to {distanceText(220)} out, is corrected and compared with another
  radar's low beam. That radar lends its wind to the prediction, and none of its rain.
</p>
<Status query={check} waiting="Comparing the radars…" />
{#if check.current}
  {@const { verdict, cases, meanCorrelation, calibration } = check.current}
  <Verdict text={verdict} />
  {#if meanCorrelation}
    <table aria-label="Correlation with the nearer radar">
      <thead>
        <tr>
          <th>Correlation</th>{#each TWO_RADAR_CANDIDATES as key (key)}<th>{LABELS[key]}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {@render row('Mean', meanCorrelation)}
        {#each cases as { far, near, rangeKm, correlation }, index (index)}
          {@render row(
            `${far} over ${near}, ${rangeKm.map(distanceText).join('–').replace(/ \w+–/, '–')}`,
            correlation,
          )}
        {/each}
      </tbody>
    </table>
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
    <div class="row">
      <button class="button" onclick={level}>{isLevelled ? 'Stop levelling' : 'Level the radars'}</button>
      <span class="muted">Levelling brings each to their mean. Only gauges can tell which is right.</span>
    </div>
  {:else}
    <p class="muted">No two radars see enough of the same rain at like heights.</p>
  {/if}
{/if}

<style>
  h3 {
    font-size: 14px;
  }
  .button {
    flex: none;
  }
</style>
