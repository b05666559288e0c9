<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Selection, StoredPlace, Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { loadFiles } from '../attachments/loading.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import Status from '../ui/Status.svelte';
  import { counted } from '../units/window-words.ts';
  import PlacesTable from './PlacesTable.svelte';
  import RankingDialog from './RankingDialog.svelte';
  import { removePlaces } from './remove-places.ts';
  import { chartStepMinutes } from './series-step.ts';

  interface Props {
    storm: Storm;
    selection: Selection;
    /** Those on this storm's grid. */
    places: StoredPlace[];
    /** Warnings that are shown already. */
    known: string[];
    onchoose: (place: StoredPlace) => void;
    ondraw: () => void;
  }
  const { storm, selection, places, known, onchoose, ondraw }: Props = $props();

  const query = new Query(
    () => {
      const request = { selection, places, stepMinutes: chartStepMinutes(storm, selection) };
      const identity = { ...request, places: places.map(({ id, name }) => [id, name]) };
      return places.length > 0 ? { storms: [storm], request, identity, held: session.dragging } : null;
    },
    (request) => api.placeSeries({ ...request, places: request.places.map((place) => place.id) }),
  );
  const listed = $derived(query.shown?.request.places ?? []);
  const series = $derived(query.shown?.value.series ?? []);
  const chosen = $derived(listed.findIndex((place) => place.id === session.focus.placeId));
  const elsewhere = $derived(library.places.length - places.length);

  let ranking = $state(false);

  function choose(place: StoredPlace): void {
    onchoose(place);
    Object.assign(session.focus, { placeId: place.id, spot: null });
  }

  function toggle(index: number): void {
    if (index === chosen) session.focus.placeId = null;
    else choose(listed[index]);
  }
</script>

<Section title="Points and catchments">
  {#snippet actions()}
    {#if places.length > 1}<button class="link" onclick={() => (ranking = true)}>Rank all</button>{/if}
    {#if library.places.length > 1}
      <button
        class="button icon"
        aria-label="Remove all places"
        title="Remove all places"
        onclick={() => removePlaces(library.places)}
      >
        <Trash />
      </button>
    {/if}
  {/snippet}
  {#if query.shown}
    <div class="stack" class:stale={query.loading}>
      <div class="scrolled">
        <PlacesTable {series}>
          {#snippet name(index)}
            <button class="name" aria-pressed={index === chosen} onclick={() => toggle(index)}>
              {listed[index].name}
            </button>
          {/snippet}
        </PlacesTable>
      </div>
      <Notes notes={{ warnings: query.shown.value.warnings.filter((text) => !known.includes(text)) }} />
    </div>
  {:else if places.length > 0}
    <Status {query} waiting="Adding up each place…" />
  {:else}
    <p class="muted">Click the map for a point's total, or bring in catchments.</p>
  {/if}
  {#if elsewhere > 0}<p class="muted">{counted(elsewhere, 'place')} off this storm's grid.</p>{/if}
  <div class="row">
    <button class="button" onclick={ondraw}>Draw a catchment</button>
    <button
      class="button"
      aria-label="Load places"
      title="GeoJSON, KML, KMZ, a GeoPackage, or a shapefile with its .dbf and .prj"
      onclick={() => loadFiles('places')}
    >
      Load…
    </button>
  </div>
</Section>
{#if ranking}<RankingDialog {storm} {places} onchoose={choose} onclose={() => (ranking = false)} />{/if}

<style>
  .scrolled {
    max-height: 230px;
    overflow: auto;
  }
  .name {
    color: var(--accent);
    text-align: left;
  }
  .name[aria-pressed='true'] {
    font-weight: 650;
  }
</style>
