<script lang="ts">
  // The room under the map for a chosen place's charts.
  import type { Snippet } from 'svelte';

  /** `children` is given the charts' height. */
  const { name, stale, children }: { name: string; stale: boolean; children: Snippet<[number]> } = $props();
  let innerHeight = $state(0);
  const height = $derived(innerHeight > 900 ? 220 : 150);
</script>

<svelte:window bind:innerHeight />

<section aria-label="Charts of {name}" style:height="{height + 36}px" class:stale>
  {@render children(height)}
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 14px;
    padding: 10px 14px 0;
    overflow: hidden;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
