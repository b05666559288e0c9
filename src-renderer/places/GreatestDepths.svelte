<script lang="ts">
  import { passesThreshold } from '../../src-core/model/review.ts';
  import type { GreatestDepth, PlaceReview } from '../../src-core/model/review.ts';
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import Notes from '../ui/Notes.svelte';
  import { amount, positionText, shownUnit } from '../units/quantities.ts';
  import { clockText, dayText, windowText, zoneText } from '../units/times.ts';
  import { boundedAmount, lowerBoundNotes, minutesText, periodText, worthShowing } from './review-words.ts';

  interface Props {
    place: PlaceReview;
    window: TimeWindow;
    /** Absent in print, where the position is written out. */
    onpick?: (depth: GreatestDepth) => void;
  }
  const { place, window, onpick }: Props = $props();
  const depths = $derived(worthShowing(place.greatest, window.toMs - window.fromMs));
  const hasThresholds = $derived(depths.some(({ thresholdMm }) => thresholdMm !== null));
  const hasPeriods = $derived(depths.some(({ returnPeriod }) => returnPeriod));
  const hasPositions = $derived(!onpick && depths.some(({ at }) => at));
  const isOneDay = $derived(dayText(window.fromMs) === dayText(window.toMs));
  const startText = ({ fromMs }: TimeWindow): string =>
    `${isOneDay ? '' : dayText(fromMs)} ${clockText(fromMs)}`;
  const yearsText = (depth: GreatestDepth): string =>
    periodText(depth)
      .replace(/^about | years?$/g, '')
      .replace(/^\D+ /, (side) => ({ 'under ': '< ', 'over ': '> ' })[side] ?? '≥ ')
      .replace('unknown', '–');
</script>

{#if depths.length > 0}
  <table aria-label="Greatest depths: {place.name}">
    <thead>
      <tr>
        <th>Most in</th><th>{shownUnit('mm').label}</th><th>From, {zoneText(window.fromMs)}</th>
        {#if hasPositions}<th>At</th>{/if}
        {#if hasThresholds}<th title="Your threshold">Limit</th>{/if}
        {#if hasPeriods}<th title="Return period">Years</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each depths as depth (depth.minutes)}
        <tr>
          <th scope="row">{minutesText(depth.minutes)}</th>
          <td class:passed={passesThreshold(depth)}>{boundedAmount(depth)}</td>
          <td>
            {#if depth.depthMm === 0}–{:else if onpick}
              <button class="link" title="Show {windowText(depth)}" onclick={() => onpick(depth)}>
                {startText(depth)}
              </button>
            {:else}{startText(depth)}{/if}
          </td>
          {#if hasPositions}<td>{depth.at && depth.depthMm > 0 ? positionText(depth.at) : '–'}</td>{/if}
          {#if hasThresholds}<td>{amount(depth.thresholdMm, 'mm')}</td>{/if}
          {#if hasPeriods}<td>{yearsText(depth)}</td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
<Notes
  notes={{ warnings: place.warnings, assumptions: [...lowerBoundNotes(depths), ...place.assumptions] }}
/>

<style>
  th {
    white-space: nowrap;
  }
  .passed {
    color: var(--warning);
    font-weight: 650;
  }
</style>
