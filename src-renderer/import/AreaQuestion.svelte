<script lang="ts">
  import { areaAround } from '../../src-core/model/area.ts';
  import { library } from '../state/library.svelte.ts';
  import { capitalised } from '../units/window-words.ts';

  /** `text` is the setting as it would be typed. */
  let { text = $bindable(), fault }: { text: string; fault: string | undefined } = $props();
  const FIELDS = {
    radius: { Latitude: '31.2', Longitude: '-98', 'Radius, km': '250' },
    box: { South: '29', West: '-100.5', North: '33.5', East: '-95.5' },
  };
  const catchments = $derived(library.places.filter(({ kind }) => kind === 'catchment'));
  let way = $state<'radius' | 'box' | 'catchment' | 'all'>('radius');
  const typed = $state<Record<string, string>>({});
  /** Null for all of them. */
  let placeId = $state<number | null>(null);

  function answer(): string {
    if (way === 'all') return way;
    if (way === 'catchment') return areaAround(catchments.filter(({ id }) => id === (placeId ?? id)));
    const numbers = Object.keys(FIELDS[way]).map((name) => typed[name]?.trim().replace(',', '.'));
    return numbers.every(Boolean) ? numbers.join() : '';
  }

  $effect(() => {
    text = answer();
  });
</script>

<label class="field">
  <span>These grids are large. Which part of them do you need? Settings can change it later.</span>
  <select bind:value={way}>
    <option value="radius">Round a point</option>
    <option value="box">A box</option>
    <option value="catchment" disabled={catchments.length === 0}>Round a catchment in the library</option>
    <option value="all">The whole grid (slow)</option>
  </select>
</label>
{#if way === 'catchment'}
  <label class="field">
    <span>Catchment</span>
    <select bind:value={placeId}>
      <option value={null}>All of them</option>
      {#each catchments as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
{:else if way !== 'all'}
  <div class="row">
    {#each Object.entries(FIELDS[way]) as [name, example] (name)}
      <label class="field grow">
        <span>{name}</span>
        <input bind:value={typed[name]} placeholder={example} inputmode="decimal" size="6" />
      </label>
    {/each}
  </div>
  <p class="muted">In degrees; south and west are negative.</p>
{/if}
{#if fault}<p class="error">{capitalised(fault)}</p>{/if}
