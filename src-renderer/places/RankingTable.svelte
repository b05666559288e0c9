<script lang="ts">
  import { passesThreshold, rarestOf, rarityRank } from '../../src-core/model/review.ts';
  import type { GreatestDepth, PlaceReview, Review } from '../../src-core/model/review.ts';
  import Notes from '../ui/Notes.svelte';
  import { amount, coverageText, distanceText, shownUnit } from '../units/quantities.ts';
  import { windowText } from '../units/times.ts';
  import { capitalised } from '../units/window-words.ts';
  import { isPartial } from '../totals/total-layer.ts';
  import {
    boundedAmount,
    minutesText,
    periodText,
    volumeAmount,
    volumeUnit,
    worthShowing,
  } from './review-words.ts';

  interface Props {
    review: Review;
    /** Absent in print. `index` counts the review's places. */
    onpick?: (index: number, depth?: GreatestDepth) => void;
  }
  const { review, onpick }: Props = $props();
  const MAIN_MINUTES = [15, 60, 180, 360, 1440];

  interface Column {
    label: string;
    value(place: PlaceReview): number | null | undefined;
    text(place: PlaceReview): string;
    depth?(place: PlaceReview): GreatestDepth | undefined;
  }
  const inMm = (label: string, value: Column['value']): Column => ({
    label,
    value,
    text: (place) => amount(value(place), 'mm'),
  });
  function ofDuration({ minutes }: GreatestDepth): Column {
    const depth = ({ greatest }: PlaceReview): GreatestDepth | undefined =>
      greatest.find((one) => one.minutes === minutes);
    const text = (found?: GreatestDepth): string => (found ? boundedAmount(found) : '–');
    return {
      label: minutesText(minutes),
      depth,
      value: (place) => depth(place)?.depthMm,
      text: (place) => text(depth(place)),
    };
  }
  const RAREST: Column = {
    label: 'Return period',
    value: (place) => rarityRank(rarestOf(place)?.returnPeriod),
    text(place) {
      const rarest = rarestOf(place);
      return rarest ? periodText(rarest) : '–';
    },
  };
  const SEEN: Column = {
    label: 'Seen',
    value: (place) => place.coverage,
    text: (place) => coverageText(place.coverage),
  };

  const { places, window, table } = $derived(review);
  const durations = $derived(
    worthShowing(
      (places.find(({ greatest }) => greatest.length > 0)?.greatest ?? []).filter(
        ({ minutes, thresholdMm }) => MAIN_MINUTES.includes(minutes) || thresholdMm !== null,
      ),
      window.toMs - window.fromMs,
    ),
  );
  const columns: Column[] = $derived([
    inMm('Mean', (place) => place.meanMm),
    inMm('Maximum', (place) => place.wettest?.depthMm),
    {
      label: capitalised(volumeUnit()),
      value: (place) => place.volumeM3,
      text: (place) => volumeAmount(place.volumeM3),
    },
    ...durations.map(ofDuration),
    ...(table ? [RAREST] : []),
    ...(places.some(({ coverage }) => isPartial(coverage)) ? [SEEN] : []),
  ]);
  let sortedBy = $state('Mean');
  const ranked = $derived.by(() => {
    const { value } = columns.find(({ label }) => label === sortedBy) ?? columns[0];
    return [...places.entries()].sort(([, a], [, b]) => (value(b) ?? -1) - (value(a) ?? -1));
  });
  const depths = $derived(places.flatMap(({ greatest }) => greatest));
  const farthestKm = $derived(places.reduce((most, place) => Math.max(most, place.tableDistanceKm ?? 0), 0));
  const notes = $derived(
    [
      depths.some(passesThreshold) && 'A depth in bold passed your threshold.',
      depths.some(({ lowerBound }) => lowerBound) &&
        '≥ is a lower bound: the window is shorter, or was not all observed.',
      table &&
        `Return periods are of each place's rarest duration, by the table of one point (${table.name}${farthestKm ? `, up to ${distanceText(farthestKm)} away` : ''}). A catchment's mean is rarer than a point's table says.`,
    ].filter((note) => typeof note === 'string'),
  );
</script>

<table aria-label="Ranking">
  <thead>
    <tr>
      <th>Depths in {shownUnit('mm').label}</th>
      {#each columns as { label } (label)}
        <th aria-sort={label === sortedBy ? 'descending' : undefined}>
          {#if onpick}
            <button type="button" onclick={() => (sortedBy = label)}>
              {label}{label === sortedBy ? ' ↓' : ''}
            </button>
          {:else}{label}{/if}
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each ranked as [index, place] (index)}
      <tr>
        <th scope="row">
          {#if onpick}<button type="button" class="link" onclick={() => onpick(index)}>
              {place.name}
            </button>{:else}{place.name}{/if}
        </th>
        {#each columns as column (column.label)}
          {@const depth = column.depth?.(place)}
          <td class:passed={depth && passesThreshold(depth)}>
            {#if onpick && depth?.depthMm}
              <button type="button" title="Show {windowText(depth)}" onclick={() => onpick(index, depth)}>
                {column.text(place)}
              </button>
            {:else}{column.text(place)}{/if}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
<Notes notes={{ assumptions: notes }} />

<style>
  thead th {
    position: sticky;
    top: 0;
    background: var(--panel);
    white-space: nowrap;
  }
  td button:hover {
    text-decoration: underline;
  }
  .passed {
    color: var(--warning);
    font-weight: 650;
  }
</style>
