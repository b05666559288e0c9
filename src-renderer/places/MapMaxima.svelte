<script lang="ts">
  import type { ReviewProduct } from '../../src-core/model/review.ts';
  import DepthDuration from '../charts/DepthDuration.svelte';
  import Section from '../ui/Section.svelte';
  import Status from '../ui/Status.svelte';
  import { positionText, quantity } from '../units/quantities.ts';
  import PlaceAnswer from './PlaceAnswer.svelte';
  import { extentText } from './review-words.ts';
  import type { TotalsReview } from './totals-review.svelte.ts';

  const { review }: { review: TotalsReview } = $props();
  const LINKS = { 'return-period': 'Map return periods', thresholds: 'Map thresholds' };
  const query = $derived(review.ofMap);
  const answer = $derived(review.isMapOpen ? query.shown?.value : undefined);
</script>

<Section title="Heaviest rain">
  {#snippet actions()}
    <button
      class="link"
      aria-expanded={review.isMapOpen}
      onclick={() => (review.isMapOpen = !review.isMapOpen)}
    >
      {review.isMapOpen ? 'Hide' : 'Where, when, how rare?'}
    </button>
  {/snippet}
  {#if answer?.map}
    {@const { map, window, table } = answer}
    <div class="stack" class:stale={query.loading}>
      {#if map.wettest?.depthMm}
        {@const at = map.wettest}
        <p>
          The most: {quantity(at.depthMm, 'mm')}, at
          <button class="link" onclick={() => review.goTo({ at })}>{positionText(at)}</button>
        </p>
        {#if extentText(map)}<p>{extentText(map)}</p>{/if}
      {/if}
      {#if Object.keys(map.layers).length > 0}
        <div class="row maps">
          {#each Object.keys(map.layers) as ReviewProduct[] as product (product)}
            <button
              class="button"
              aria-pressed={review.mapped === product}
              onclick={() => (review.product = review.mapped === product ? 'surface' : product)}
            >
              {LINKS[product]}
            </button>
          {/each}
        </div>
      {/if}
      <PlaceAnswer place={map} {window} {review} />
      {#if table}<DepthDuration places={[map]} {table} />{/if}
    </div>
  {:else if review.isMapOpen}
    <Status {query} waiting="Going through every scan…" />
  {/if}
</Section>

<style>
  .maps {
    flex-wrap: wrap;
  }
</style>
