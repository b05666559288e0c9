<script lang="ts">
  import type { PlaceReview } from '../../src-core/model/review.ts';
  import { rarestOf } from '../../src-core/model/review.ts';
  import type { Selection, StoredPlace } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import DepthDuration from '../charts/DepthDuration.svelte';
  import MassCurve from '../charts/MassCurve.svelte';
  import { seriesColour } from '../charts/series.ts';
  import {
    boundedAmount,
    lowerBoundNotes,
    minutesText,
    periodText,
    volumeAmount,
    volumeUnit,
    worthShowing,
  } from '../places/review-words.ts';
  import { yardsticksOf } from '../places/yardsticks.ts';
  import { Query } from '../state/query.svelte.ts';
  import Notes from '../ui/Notes.svelte';
  import Status from '../ui/Status.svelte';
  import { amount, shownUnit } from '../units/quantities.ts';
  import { letterOf, stormsOf } from './compared.ts';

  interface Props {
    /** The storm whose table of return periods serves all. */
    stormId: number;
    selections: Selection[];
    place: StoredPlace;
  }
  const { stormId, selections, place }: Props = $props();
  const query = new Query(
    () => ({ storms: stormsOf(selections), request: { selections, id: place.id, ...yardsticksOf(stormId) } }),
    ({ selections, id, ...yardsticks }) =>
      Promise.all(selections.map((selection) => api.review({ selection, places: [id], ...yardsticks }))),
  );
  const places = $derived(query.current?.map((review) => review.places[0]) ?? []);
  const table = $derived(query.current?.[0].table ?? null);
  const longestMs = $derived(
    Math.max(0, ...(query.current ?? []).map(({ window }) => window.toMs - window.fromMs)),
  );

  type Row = [string, (one: PlaceReview) => string | undefined];
  const ofArea: Row[] = $derived([
    ['Maximum', ({ wettest }) => amount(wettest?.depthMm, 'mm')],
    [`Volume, ${volumeUnit()}`, ({ volumeM3 }) => volumeAmount(volumeM3)],
  ]);
  const rarity: Row = ['Return period', (one) => [rarestOf(one) ?? []].flat().map(periodText)[0]];
  const rows: Row[] = $derived([
    [place.kind === 'point' ? 'Total' : 'Mean', ({ meanMm }) => amount(meanMm, 'mm')],
    ...(place.kind === 'point' ? [] : ofArea),
    ...worthShowing(places.find(({ greatest }) => greatest.length > 0)?.greatest ?? [], longestMs).map(
      ({ minutes }): Row => [
        `Most in ${minutesText(minutes)}`,
        ({ greatest }) => greatest.filter((one) => one.minutes === minutes).map(boundedAmount)[0],
      ],
    ),
    ...(table ? [rarity] : []),
  ]);
</script>

<Status {query} waiting="Adding up {place.name}…" />
{#if places.length > 0}
  <table aria-label="Storms over {place.name}">
    <thead>
      <tr>
        <th>Depths in {shownUnit('mm').label}</th>
        {#each places.keys() as index (index)}
          <th style:box-shadow="inset 0 -2px {seriesColour(index)}">{letterOf(index)}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [name, text] (name)}
        <tr>
          <th scope="row">{name}</th>
          {#each places as one, index (index)}<td>{text(one) ?? '–'}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <MassCurve {places} />
  <DepthDuration {places} {table} />
  <Notes
    notes={{
      warnings: places.flatMap(({ warnings }, index) =>
        warnings.map((text) => `${letterOf(index)}: ${text}`),
      ),
      assumptions: [
        ...places.flatMap(({ greatest }, index) =>
          lowerBoundNotes(greatest).map((text) => `${letterOf(index)}: ${text}`),
        ),
        ...places.flatMap(({ assumptions }) => assumptions),
      ],
    }}
  />
{/if}

<style>
  th {
    white-space: nowrap;
  }
  td {
    white-space: normal;
  }
</style>
