<script lang="ts">
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import GaugePicker from '../attachments/GaugePicker.svelte';
  import { offerExport } from '../export/subject.svelte.ts';
  import Workspace from '../shell/Workspace.svelte';
  import { gaugeChoicesOf } from '../state/gauge-choices.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { shortName, SIMULATED, stormMethod, stormWindow } from '../storms/storm-scene.ts';
  import Status from '../ui/Status.svelte';
  import { HEIGHT, quantity } from '../units/quantities.ts';
  import { windowText } from '../units/times.ts';
  import GaugeScores from './GaugeScores.svelte';
  import MosaicScores from './MosaicScores.svelte';
  import SweepScores from './SweepScores.svelte';

  const { storm }: { storm: Storm } = $props();
  const selection = $derived({ stormId: storm.id });
  const sweeps = new Query(
    () => (storm.gridded || storm.members ? null : { storms: [storm], request: selection }),
    api.lowerSweepCheck,
  );
  const gauges = new Query(
    () =>
      session.gauges
        ? {
            storms: [storm],
            request: { selection: { ...selection, ...gaugeChoicesOf(storm.id) }, gauges: session.gauges },
          }
        : null,
    api.gaugeCheck,
  );
  offerExport(() => ({ selection: session.wholeOf(storm) }));
</script>

<Workspace {storm}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="page" class:single={storm.gridded} tabindex="0">
    <div class="row lead">
      <h2 class="clip">{shortName(storm)}: did the correction help?</h2>
      {#if storm.simulated}<span class="badge simulated">{SIMULATED.text}</span>{/if}
      <span class="muted grow when">{windowText(stormWindow(storm))}</span>
    </div>
    {#if storm.members}
      <section class="stack" aria-label="Against another radar"><MosaicScores {storm} /></section>
    {:else if !storm.gridded}
      <section class="stack" aria-label="Against the lowest sweep" aria-busy={sweeps.loading}>
        <h3>Against the lowest sweep</h3>
        <p class="muted">
          The rain at about {quantity(2500, HEIGHT)} is carried down and compared with what the radar's lowest sweep
          saw. That sweep plays no part in the prediction.
        </p>

        <Status query={sweeps} waiting="Scoring each scan…" />
        {#if sweeps.current}<SweepScores summary={sweeps.current} />{/if}
      </section>{/if}
    <section class="stack" aria-label="Against gauges" aria-busy={gauges.loading}>
      <h3>Against gauges</h3>
      {#if storm.gridded}<p class="muted">
          This storm came as grids, which have no lowest sweep to check against.
        </p>{/if}
      {#if !session.gauges}<p class="muted">
          Rain gauges give a score that does not rest on the radar: each method's rain is compared with what
          they caught.
        </p>{/if}
      <div class="stack picker"><GaugePicker /></div>
      <Status query={gauges} waiting="Scoring each method at the gauges…" />
      {#if gauges.current}<GaugeScores check={gauges.current} method={stormMethod(storm)} />{/if}
    </section>
  </div>
</Workspace>

<style>
  .page {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(max(440px, 40%), 100%), 1fr));
    align-content: start;
    align-items: start;
    gap: 14px;
    padding: 16px max(18px, 50% - 700px);
    overflow: auto;
  }
  .single {
    grid-template-columns: minmax(0, 1fr);
  }
  .lead {
    grid-column: 1 / -1;
    gap: 10px;
  }
  .when {
    min-width: max-content;
    text-align: right;
  }
  h2 {
    font-size: 16px;
  }
  section {
    gap: 10px;
    padding: 14px 18px 18px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
  }
  h3 {
    font-size: 14px;
  }
  .picker {
    max-width: 480px;
    gap: 4px;
  }
</style>
