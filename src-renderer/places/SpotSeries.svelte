<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Selection, Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { Query } from '../state/query.svelte.ts';
  import { hasTotal } from '../storms/storm-scene.ts';
  import { session } from '../state/session.svelte.ts';
  import Status from '../ui/Status.svelte';
  import { positionText } from '../units/quantities.ts';
  import PlaceNameDialog from './PlaceNameDialog.svelte';
  import { chartStepMinutes } from './series-step.ts';
  import SeriesSummary from './SeriesSummary.svelte';

  interface Props {
    storm: Storm;
    spot: LatLon;
    selection: Selection;
    cursorMs?: number;
  }
  const { storm, spot, selection, cursorMs }: Props = $props();
  const place = $derived({ kind: 'point' as const, name: positionText(spot), lat: spot.lat, lon: spot.lon });
  let saving = $state(false);

  const query = new Query(() => {
    const request = { selection, places: [place], stepMinutes: chartStepMinutes(storm, selection) };
    return hasTotal(storm) ? { storms: [storm], request, held: session.dragging } : null;
  }, api.placeSeries);
</script>

{#if query.shown}
  <div class="stack" class:stale={query.loading}>
    <SeriesSummary series={query.shown.value.series[0]} {cursorMs} />
  </div>
{:else}
  <Status {query} waiting="Adding up the storm here…" />
{/if}
<p><button class="link" onclick={() => (saving = true)}>Keep as a named point…</button></p>
{#if saving}<PlaceNameDialog {place} onclose={() => (saving = false)} />{/if}
