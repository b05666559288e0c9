<script lang="ts">
  import type { Selection, StoredPlace, Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import DepthDuration from '../charts/DepthDuration.svelte';
  import Hyetograph from '../charts/Hyetograph.svelte';
  import MassCurve from '../charts/MassCurve.svelte';
  import { missedSteps } from '../charts/series.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Status from '../ui/Status.svelte';
  import ChartStrip from './ChartStrip.svelte';
  import type { ChosenPlace } from './chosen-place.svelte.ts';
  import { chartStepMinutes } from './series-step.ts';

  interface Props {
    storm: Storm;
    selection: Selection;
    place: StoredPlace;
    chosen: ChosenPlace;
  }
  const { storm, selection, place, chosen }: Props = $props();
  const query = new Query(() => {
    const request = { selection, places: [place.id], stepMinutes: chartStepMinutes(storm, selection) };
    return { storms: [storm], request, held: session.dragging };
  }, api.placeSeries);
  const series = $derived(
    query.shown?.request.places[0] === place.id ? query.shown.value.series[0] : undefined,
  );
  const { answer } = $derived(chosen);
</script>

<ChartStrip name={place.name} stale={query.loading || chosen.query.loading}>
  {#snippet children(height)}
    {#if series && answer}
      <Hyetograph {series} {height} />
      <MassCurve places={answer.places} blanks={missedSteps(series)} {height} />
      <DepthDuration places={answer.places} table={answer.table} {height} />
    {:else}
      <Status {query} waiting="Adding up {place.name}…" />
    {/if}
  {/snippet}
</ChartStrip>
