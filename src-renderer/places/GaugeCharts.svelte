<script lang="ts">
  import type { GaugeCheck } from '../../src-core/model/totals.ts';
  import type { Selection, Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import GaugeChart from '../charts/GaugeChart.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Status from '../ui/Status.svelte';
  import ChartStrip from './ChartStrip.svelte';
  import { chartStepMinutes } from './series-step.ts';

  interface Props {
    storm: Storm;
    selection: Selection;
    /** The attachment that holds it. */
    gauges: string;
    gauge: GaugeCheck['gauges'][number];
  }
  const { storm, selection, gauges, gauge }: Props = $props();
  const query = new Query(() => {
    const request = { selection, gauges, name: gauge.name, stepMinutes: chartStepMinutes(storm, selection) };
    return { storms: [storm], request, held: session.dragging };
  }, api.gaugeSeries);
  const answer = $derived(query.shown?.value);
  const series = $derived(answer?.gauges.find(({ name }) => name === gauge.name));
</script>

<ChartStrip name={gauge.name} stale={query.loading}>
  {#snippet children(height)}
    {#if answer && series?.steps.length}
      <GaugeChart gauge={series} window={answer.window} adjusted={answer.adjusted} {height} />
    {:else if series && !query.loading}
      <p class="muted">{gauge.name} has no whole reading in this window that the radar also saw.</p>
    {:else}
      <Status {query} waiting="Setting {gauge.name} beside the radar…" />
    {/if}
  {/snippet}
</ChartStrip>
