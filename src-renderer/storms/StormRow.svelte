<script lang="ts">
  import type { Storm } from '../../src-main/api/contract.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { durationText, timeText } from '../units/times.ts';
  import { counted } from '../units/window-words.ts';
  import MosaicOffer from './MosaicOffer.svelte';
  import { hasTotal, shortName } from './storm-scene.ts';
  import StormMenu from './StormMenu.svelte';

  const { storm }: { storm: Storm } = $props();
  const chosen = $derived(storm.id === session.storm?.id);

  let row: HTMLElement;

  $effect(() => {
    if (chosen) row.scrollIntoView({ block: 'nearest' });
  });
</script>

<li bind:this={row} class:chosen>
  <button
    class="choose"
    aria-current={chosen}
    title={storm.name}
    onclick={() => (preferences.stormId = storm.id)}
  >
    <b class="clip">{shortName(storm)}</b>
    <span class="muted clip">{timeText(storm.startMs)}</span>
    <span class="muted clip">
      {counted(storm.scanCount, 'scan')}{hasTotal(storm)
        ? ` over ${durationText(storm.endMs - storm.startMs)}`
        : ''}
    </span>
    {#if storm.notes}<i class="muted notes">{storm.notes}</i>{/if}
    {#if storm.simulated}<span class="badge simulated">Simulated</span>{/if}
    {#if storm.members}<span class="badge">Mosaic</span>{/if}
  </button>
  {#if chosen}<MosaicOffer {storm} />{/if}
  {#if chosen}<div class="menu"><StormMenu {storm} /></div>{/if}
</li>

<style>
  li {
    position: relative;
    margin-bottom: 2px;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--sunken);
  }
  li.chosen {
    background: var(--accent-soft);
  }
  .choose {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: 100%;
    padding: 7px 8px;
    line-height: 1.35;
    text-align: left;
  }
  b {
    font-weight: 600;
  }
  .chosen b {
    padding-right: 22px;
  }
  .notes {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    margin-top: 2px;
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .badge {
    justify-self: start;
    margin-top: 3px;
  }
  .menu {
    position: absolute;
    top: 1px;
    right: 1px;
  }
</style>
