<script lang="ts">
  import { parseSettings } from '../../src-core/model/settings.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Status from '../ui/Status.svelte';
  import { distanceText } from '../units/quantities.ts';
  import TwoRadarScores from './TwoRadarScores.svelte';

  const { storm }: { storm: Storm } = $props();
  const check = new Query(() => ({ storms: [storm], request: { stormId: storm.id } }), api.mosaicCheck);
  const isLevelled = $derived(parseSettings(storm.settings).levelRadars === 'on');

  async function level(): Promise<void> {
    const settings = { ...storm.settings, levelRadars: isLevelled ? 'off' : 'on' };
    await attempt(() => api.setSettings({ stormId: storm.id, settings }));
    await library.refresh();
  }
</script>

<h3>Against another radar</h3>
<p class="muted">
  Each radar's high beam, {distanceText(100)} to {distanceText(220)} out, is corrected and compared with another
  radar's low beam. That radar lends its wind to the prediction, and none of its rain.
</p>
<Status query={check} waiting="Comparing the radars…" />
{#if check.current}
  <TwoRadarScores check={check.current} />
  {#if check.current.calibration.pairs.length > 0}
    <div class="row">
      <button class="button" onclick={level}>{isLevelled ? 'Stop levelling' : 'Level the radars'}</button>
      <span class="muted">Levelling brings each to their mean. Only gauges can tell which is right.</span>
    </div>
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
