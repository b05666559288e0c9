<script lang="ts">
  import { eventAround, radarName } from '../../src-core/model/mosaic.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { windowText } from '../units/times.ts';
  import { shortName, stormWindow } from './storm-scene.ts';

  const { storm }: { storm: Storm } = $props();
  const event = $derived(eventAround(storm, library.storms));
  const isBlended = $derived(
    library.storms.some(({ members = [] }) =>
      event.every(({ id }) => members.some(({ stormId }) => stormId === id)),
    ),
  );
  const others = $derived([...new Set(event.map(({ site }) => radarName(site)))].slice(1));
  let chosen = $state<number[]>([]);
  let open = $state(false);

  async function blend(): Promise<void> {
    const mosaic = await api.createMosaic({ stormIds: chosen });
    await library.refresh();
    preferences.stormId = mosaic.id;
  }
</script>

{#if event.length > 1 && !isBlended}
  <p class="muted">
    Also seen by {others.join(', ')}.
    <button class="link" onclick={() => ([chosen, open] = [event.map(({ id }) => id), true])}>
      Make a mosaic…
    </button>
  </p>
{/if}
{#if open}
  <Dialog
    title="One storm from these radars"
    action="Make the mosaic"
    disabled={chosen.length < 2}
    onsubmit={blend}
    onclose={() => (open = false)}
  >
    <p>The mosaic is a new storm, with settings of its own. Each radar's storm stays as it is.</p>
    {#each event as member (member.id)}
      <label class="menu-item">
        <input type="checkbox" value={member.id} bind:group={chosen} />
        <span>{shortName(member)}<br /><span class="muted">{windowText(stormWindow(member))}</span></span>
      </label>
    {/each}
  </Dialog>
{/if}

<style>
  p.muted {
    padding: 0 8px 7px;
    overflow-wrap: anywhere;
  }
</style>
