<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Catchment, Ring } from '../../src-core/model/places.ts';
  import { isShortcut } from '../shell/commands.ts';
  import PlaceNameDialog from './PlaceNameDialog.svelte';

  let { corners = $bindable() }: { corners: LatLon[] | null } = $props();
  let drawn = $state.raw<Catchment | null>(null);
  const count = $derived(corners?.length ?? 0);

  export function finish(): void {
    if (!corners || count < 3) return;
    const ring: Ring = [...corners, corners[0]].map(({ lat, lon }) => [lon, lat]);
    drawn = { kind: 'catchment', name: 'Catchment', polygons: [[ring]] };
  }

  const undo = (): unknown => (corners = corners?.slice(0, -1) ?? null);

  function onkeydown(event: KeyboardEvent): void {
    if (!isShortcut(event)) return;
    if (event.key === 'Escape') corners = null;
    if (event.key === 'Backspace') undo();
  }
</script>

<svelte:window {onkeydown} />

<div class="floating row map-prompt">
  <span>Click the corners, then press Enter</span>
  <button class="button quiet" disabled={count === 0} onclick={undo}>Undo</button>
  <button class="button" onclick={() => (corners = null)}>Cancel</button>
  <button class="button primary" disabled={count < 3} onclick={finish}>Finish</button>
</div>
{#if drawn}<PlaceNameDialog place={drawn} onclose={() => (corners = null)} />{/if}
