<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Selection, Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { Query } from '../state/query.svelte.ts';
  import { hasTotal } from '../storms/storm-scene.ts';
  import { session } from '../state/session.svelte.ts';
  import Status from '../ui/Status.svelte';
  import PlaceNameDialog from './PlaceNameDialog.svelte';
  import { chartStepMinutes } from './series-step.ts';
  import SeriesSummary from './SeriesSummary.svelte';
  import { spotPlace } from './spot-place.ts';
  import TrustLink from './TrustLink.svelte';

  interface Props {
    storm: Storm;
    spot: LatLon;
    selection: Selection;
    /** In the Scan view, whose total is not that of the chosen window. */
    cursorMs?: number;
    /** The name of the gauge that stands there, whose charts are under the map. */
    gauge?: string;
  }
  const { storm, spot, selection, cursorMs, gauge }: Props = $props();
  const place = $derived(spotPlace(spot, gauge));
  let saving = $state(false);

  const query = new Query(() => {
    const request = { selection, places: [place], stepMinutes: chartStepMinutes(storm, selection) };
    return hasTotal(storm) ? { storms: [storm], request, held: session.dragging } : null;
  }, api.placeSeries);
</script>

{#if query.shown}
  <div class="stack" class:stale={query.loading}>
    <SeriesSummary series={query.shown.value.series[0]} {cursorMs} charted={gauge === undefined}>
      {#if cursorMs === undefined}<TrustLink {place} />{/if}
    </SeriesSummary>
  </div>
{:else}
  <Status {query} waiting="Adding up the storm here…" />
{/if}
<p><button class="link" onclick={() => (saving = true)}>Keep as a named point…</button></p>
{#if saving}<PlaceNameDialog {place} onclose={() => (saving = false)} />{/if}
