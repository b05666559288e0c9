<script lang="ts">
  // The frame of every view. The settings open in the inspector's place, so that their effect stays in sight.
  import type { Snippet } from 'svelte';
  import type { Storm } from '../../src-main/api/contract.ts';
  import EarlierStormOffer from '../settings/EarlierStormOffer.svelte';
  import SettingsPanel from '../settings/SettingsPanel.svelte';
  import { session } from '../state/session.svelte.ts';

  interface Props {
    storm: Storm;
    toolbar?: Snippet;
    children: Snippet;
    timeline?: Snippet;
    inspector?: Snippet;
  }
  const { storm, toolbar, children, timeline, inspector }: Props = $props();
</script>

<main>
  {#if toolbar}<div class="row toolbar">{@render toolbar()}</div>{/if}
  <div class="stage">{@render children()}</div>
  {@render timeline?.()}
</main>
{#if session.settingsOpen}
  <aside aria-label="Settings">
    {#key storm.id}<SettingsPanel {storm} />{/key}
  </aside>
{:else if inspector}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <aside aria-label="Inspector" tabindex="0"><EarlierStormOffer {storm} />{@render inspector()}</aside>
{/if}

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .toolbar {
    flex: none;
    flex-wrap: wrap;
    min-height: 41px;
    padding: 6px 8px 6px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  .stage {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
  aside {
    position: relative;
    flex: none;
    width: var(--inspector-width);
    overflow: hidden auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
</style>
