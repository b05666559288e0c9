<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import DepthDuration from '../charts/DepthDuration.svelte';
  import MassCurve from '../charts/MassCurve.svelte';
  import Status from '../ui/Status.svelte';
  import PlaceAnswer from './PlaceAnswer.svelte';
  import { reviewQuery } from './totals-review.svelte.ts';
  import type { TotalsReview } from './totals-review.svelte.ts';

  interface Props {
    storm: Storm;
    spot: LatLon;
    review: TotalsReview;
    /** A gauge's charts are under the map. */
    isGauge: boolean;
  }
  const { storm, spot, review, isGauge }: Props = $props();
  const query = reviewQuery(
    () => storm,
    () => ({ places: [{ kind: 'point', name: 'this spot', lat: spot.lat, lon: spot.lon }] }),
  );
</script>

{#if query.shown}
  {@const { places, window, table } = query.shown.value}
  {#if places[0].meanMm !== null}
    <div class="stack" class:stale={query.loading}>
      {#if isGauge}<p class="muted">
          The depths below are the radar's over this gauge, not the gauge's own.
        </p>{/if}
      <PlaceAnswer
        place={places[0]}
        {window}
        {review}
        onpick={(depth) => review.goTo({ ...depth, at: null })}
      />
      {#if !isGauge}<MassCurve {places} />{/if}
      {#if table}<DepthDuration {places} {table} />{/if}
    </div>
  {/if}
{:else}
  <Status {query} waiting="Finding the greatest depths…" />
{/if}
