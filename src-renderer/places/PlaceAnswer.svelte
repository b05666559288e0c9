<script lang="ts">
  import type { GreatestDepth, PlaceReview } from '../../src-core/model/review.ts';
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import GreatestDepths from './GreatestDepths.svelte';
  import { verdictText } from './review-words.ts';
  import type { TotalsReview } from './totals-review.svelte.ts';

  interface Props {
    place: PlaceReview;
    window: TimeWindow;
    review: TotalsReview;
    onpick?: (depth: GreatestDepth) => void;
  }
  const { place, window, review, onpick = (depth) => review.goTo(depth) }: Props = $props();
  const verdict = $derived(verdictText(place));
</script>

{#if place.greatest.length > 0}
  <p>
    {verdict}
    <button class="link" onclick={() => (review.isEditing = true)}>
      {verdict ? 'Thresholds and table…' : 'Was it exceptional?'}
    </button>
  </p>
{/if}
<GreatestDepths {place} {window} {onpick} />
