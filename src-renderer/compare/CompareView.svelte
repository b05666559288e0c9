<script lang="ts">
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { offerExport } from '../export/subject.svelte.ts';
  import LayersMenu from '../map/LayersMenu.svelte';
  import { placesOnGrid } from '../places/place-geometry.ts';
  import Workspace from '../shell/Workspace.svelte';
  import { adjustmentOf } from '../state/gauge-choices.ts';
  import { library } from '../state/library.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { hasTotal } from '../storms/storm-scene.ts';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Status from '../ui/Status.svelte';
  import { comparedSelections, letterOf, stormsOf } from './compared.ts';
  import ComparedList from './ComparedList.svelte';
  import ComparedWindows from './ComparedWindows.svelte';
  import ComparisonMaps from './ComparisonMaps.svelte';
  import Curves from './Curves.svelte';
  import OverPlace from './OverPlace.svelte';

  const { storm }: { storm: Storm } = $props();
  const chosen = $derived(comparedSelections(storm, session.focus.compared));
  // Each storm is adjusted as its own total is.
  const selections = $derived(chosen.map((one) => ({ ...one, ...adjustmentOf(one.stormId) })));
  const storms = $derived(stormsOf(selections));
  const tooShort = $derived(storms.find((one) => !hasTotal(one)));
  const query = new Query(() => (tooShort ? null : { storms, request: { selections } }), api.compare);

  let chosenLetter = $state('B');
  const letters = $derived(selections.slice(1).map((_, index) => letterOf(index + 1)));
  /** The one whose difference from the first is mapped. */
  const against = $derived(Math.max(0, letters.indexOf(chosenLetter)) + 1);
  const answer = $derived(query.shown?.value);

  offerExport(() => ({
    notes: query.current,
    raster: query.current?.maps[against - 1]
      ? {
          kind: 'comparison',
          selections: [selections[0], selections[against]],
          product: session.comparisonProduct,
        }
      : undefined,
    selection: session.wholeOf(storm),
    compared: selections,
  }));

  // Those that the first storm's radar sees.
  const places = $derived(answer ? placesOnGrid(library.places, answer.storms[0].total.grid) : []);
  const place = $derived(places.find(({ id }) => id === session.focus.placeId));
</script>

<Workspace {storm}>
  {#snippet toolbar()}
    <Segmented
      label="Product"
      options={{ difference: 'Difference', ratio: 'Ratio' }}
      bind:value={session.comparisonProduct}
    />
    {#if letters.length > 1}
      <Segmented
        label="Against A"
        options={Object.fromEntries(letters.map((letter) => [letter, `${letter} to A`]))}
        bind:value={() => letterOf(against), (letter) => (chosenLetter = letter)}
      />
    {/if}
    <div class="grow">
      {#if answer}<Status {query} waiting="Comparing…" />{/if}
    </div>
    <LayersMenu />
  {/snippet}
  {#if query.shown && answer}
    <ComparisonMaps
      comparison={answer}
      storms={stormsOf(query.shown.request.selections)}
      {against}
      {place}
      stale={query.loading}
    />
  {:else}
    <div class="waiting">
      {#if tooShort}<p>{tooShort.name} has only one scan, so it has no total to compare.</p>{/if}<Status
        {query}
        waiting="Adding up each storm…"
      />
    </div>
  {/if}
  {#snippet inspector()}
    <Section title="Compared">
      <ComparedList selections={chosen} onchange={(next) => (session.focus.compared = next)} />
      {#if places.length > 0}
        <label class="row">
          Over
          <select class="grow" bind:value={() => place?.id ?? null, (id) => (session.focus.placeId = id)}>
            <option value={null}>The whole map</option>
            {#each places as { id, name } (id)}<option value={id}>{name}</option>{/each}
          </select>
        </label>
      {/if}
      <ComparedWindows selections={chosen} onchange={(next) => (session.focus.compared = next)} />
      {#if answer}<div class="stack" class:stale={query.loading}>
          <Notes notes={{ warnings: answer.warnings }} />
        </div>{/if}
    </Section>
    {#if place}
      <Section title="Over {place.name}"><OverPlace stormId={storm.id} {selections} {place} /></Section>
    {:else if answer}
      <Section title="Curves" stale={query.loading}>
        <Curves storms={answer.storms} />
        <Notes notes={{ assumptions: answer.assumptions }} />
      </Section>
    {/if}
  {/snippet}
</Workspace>

<style>
  .waiting {
    place-self: center;
    max-width: 420px;
  }
</style>
