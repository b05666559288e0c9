<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import type { Snippet } from 'svelte';
  import Notes from '../ui/Notes.svelte';
  import type { Scene } from './scene.ts';

  const { scene, compact, status }: { scene: Scene; compact: boolean; status?: Snippet } = $props();
  /** The warnings can be read here while the settings cover the inspector. */
  let unfolded = $state(false);
  const details = $derived(scene.badges.flatMap(({ detail }) => detail?.split('\n') ?? []));
</script>

<div class="floating caption" class:compact>
  <h2 class="clip" title={scene.title}>{scene.title}</h2>
  <p class="muted" data-testid="map-time">{scene.subtitle}</p>
  {#if scene.hint}<p class="muted hint">{scene.hint}</p>{/if}
  {#if scene.badges.length > 0}
    <p class="row badges">
      {#each scene.badges as { text, tone, detail } (text)}
        {#if detail}
          <button class="badge {tone}" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
            {text}{#if unfolded}<ChevronUp />{:else}<ChevronDown />{/if}
          </button>
        {:else}
          <span class="badge {tone}">{text}</span>
        {/if}
      {/each}
    </p>
    {#if unfolded && details.length > 0}<div class="details">
        <Notes notes={{ warnings: details }} />
      </div>{/if}
  {/if}
  {@render status?.()}
</div>

<style>
  .caption {
    position: absolute;
    top: 10px;
    left: 10px;
    max-width: min(400px, 100% - 64px);
    padding: 6px 10px 7px;
  }
  p {
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  .compact {
    max-width: calc(100% - 12px);
    top: 6px;
    left: 6px;
    padding: 3px 8px 4px;
    font-size: 12px;
    line-height: 1.3;
  }
  .hint {
    max-width: 250px;
    margin-top: 3px;
    font-size: 11px;
    line-height: 1.3;
  }
  .badges {
    flex-wrap: wrap;
    gap: 4px;
    margin-top: 4px;
  }
  button {
    display: inline-flex;
    align-items: center;
    gap: 2px;
  }
  button :global(svg) {
    width: 12px;
    height: 12px;
  }
  .details {
    max-height: 30vh;
    margin-top: 6px;
    overflow: auto;
  }
  /* An answer that comes at once needs no word. */
  .caption :global(.waiting) {
    overflow: hidden;
    animation: appear 0s 0.2s backwards;
  }
  @keyframes appear {
    from {
      width: 0;
      height: 0;
    }
  }
</style>
