<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { gravestFirst } from '../../src-core/display/warning-order.ts';
  import type { Notes } from '../../src-core/model/errors.ts';
  import { capitalised, inWindowWords } from '../units/window-words.ts';

  const { notes }: { notes: Partial<Notes> } = $props();
  const lines = (texts: string[] = []): string[] => [...new Set(texts)].map(inWindowWords);
</script>

{#if notes.warnings?.length}
  <ul class="warnings" aria-label="Warnings">
    {#each lines(gravestFirst(notes.warnings)) as text, index (index)}
      <li><TriangleAlert /><span>{capitalised(text)}</span></li>
    {/each}
  </ul>
{/if}
{#if notes.assumptions?.length}
  <ul aria-label="Assumptions">
    {#each lines(notes.assumptions) as text, index (index)}
      <li><Info /><span>{capitalised(text)}</span></li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: 5px;
    color: var(--muted);
    font-size: 12px;
    line-height: 1.35;
  }
  .warnings {
    padding: 7px 8px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
  }
  li {
    display: flex;
    gap: 6px;
    overflow-wrap: anywhere;
  }
  li :global(svg) {
    width: 13px;
    height: 16px;
  }
</style>
