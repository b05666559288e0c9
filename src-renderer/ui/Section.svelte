<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    stale?: boolean;
    /** For what few need: it starts closed. */
    folded?: boolean;
    actions?: Snippet;
    children: Snippet;
  }
  const { title, stale = false, folded = false, actions, children }: Props = $props();
</script>

<section class="stack" class:folded aria-label={title} aria-busy={stale}>
  {#if folded}
    <details>
      <summary><h2>{title}</h2></summary>
      <div class="stack" class:stale>{@render children()}</div>
    </details>
  {:else}
    <div class="row heading">
      <h2 class="grow clip">{title}</h2>
      {@render actions?.()}
    </div>
    <div class="stack" class:stale>{@render children()}</div>
  {/if}
</section>

<style>
  section {
    gap: 6px;
    padding: 10px 14px 14px;
    border-bottom: 1px solid var(--line);
  }
  section:last-child {
    border-bottom: 0;
  }
  .folded {
    padding-bottom: 10px;
  }
  summary {
    font-size: inherit;
  }
  summary h2 {
    display: inline;
    color: var(--text);
  }
  [open] summary {
    margin-bottom: 8px;
  }
  .heading {
    gap: 0;
    height: 24px;
  }
</style>
