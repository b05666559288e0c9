<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import X from '@lucide/svelte/icons/x';
  import type { StoredPlace } from '../../src-main/api/contract.ts';
  import { session } from '../state/session.svelte.ts';
  import { isPartial } from '../totals/total-layer.ts';
  import Section from '../ui/Section.svelte';
  import Status from '../ui/Status.svelte';
  import { coverageText, quantity } from '../units/quantities.ts';
  import type { ChosenPlace } from './chosen-place.svelte.ts';
  import PlaceAnswer from './PlaceAnswer.svelte';
  import PlaceNameDialog from './PlaceNameDialog.svelte';
  import { removePlaces } from './remove-places.ts';
  import { areaText, volumeText } from './review-words.ts';
  import type { TotalsReview } from './totals-review.svelte.ts';
  import TrustLink from './TrustLink.svelte';

  const { place, chosen, review }: { place: StoredPlace; chosen: ChosenPlace; review: TotalsReview } =
    $props();
  const id = $derived(place.id);
  const { answer, query } = $derived(chosen);
  let renaming = $state(false);
  let top: HTMLElement;

  $effect(() => {
    if (id) top.scrollIntoView({ block: 'nearest' });
  });
</script>

<div bind:this={top}></div>
<Section title={place.name} stale={query.loading}>
  {#snippet actions()}
    <button
      class="button icon"
      aria-label="Rename this place"
      title="Rename"
      onclick={() => (renaming = true)}
    >
      <Pencil />
    </button>
    <button
      class="button icon"
      aria-label="Remove this place"
      title="Remove"
      onclick={() => removePlaces([place])}
    >
      <Trash />
    </button>
    <button class="button icon" aria-label="Close this place" onclick={() => (session.focus.placeId = null)}>
      <X />
    </button>
  {/snippet}
  {#if answer}
    {@const { meanMm, wettest, volumeM3, areaKm2, coverage } = answer.place}
    <dl class="facts">
      <dt>{areaKm2 === null ? 'Total' : 'Mean'}</dt>
      <dd><b>{quantity(meanMm, 'mm')}</b></dd>
      {#if areaKm2 !== null}
        {#if wettest && volumeM3 !== null}
          <dt>Maximum</dt>
          <dd>
            <button class="link" title="Show where" onclick={() => review.goTo({ at: wettest })}>
              {quantity(wettest.depthMm, 'mm')}
            </button>
          </dd>
          <dt>Volume</dt>
          <dd>{volumeText(volumeM3)}</dd>
        {/if}
        <dt>Area</dt>
        <dd>{areaText(areaKm2)}</dd>
      {/if}
      {#if isPartial(coverage)}<dt>Observed</dt>
        <dd>{coverageText(coverage)} of the time and place</dd>{/if}
    </dl>
    <TrustLink {place} />
    <PlaceAnswer
      place={answer.place}
      window={answer.window}
      {review}
      onpick={(depth) => review.goTo({ ...depth, at: null })}
    />
  {:else}
    <Status {query} waiting="Finding the greatest depths…" />
  {/if}
</Section>
{#if renaming}<PlaceNameDialog {place} onclose={() => (renaming = false)} />{/if}
