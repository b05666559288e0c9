<script lang="ts">
  import GaugeReview from './GaugeReview.svelte';
  import { loading } from './loading.svelte.ts';
  import ReaderForm from './ReaderForm.svelte';
</script>

{#if loading.question}
  {#key loading.question}<ReaderForm question={loading.question} />{/key}
{:else if loading.review}
  <GaugeReview review={loading.review} />
{/if}
