<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import type { Comparison } from '../../src-core/model/totals.ts';
  import type { StoredPlace, Storm } from '../../src-main/api/contract.ts';
  import { seriesColour } from '../charts/series.ts';
  import { Camera } from '../map/camera.svelte.ts';
  import MapView from '../map/MapView.svelte';
  import { spotMark } from '../map/marks/motion.ts';
  import { namePlaces, placesMark } from '../map/marks/places.ts';
  import { valueAt } from '../map/raster/grid-locator.ts';
  import { CREDITS } from '../map/scene.ts';
  import { session } from '../state/session.svelte.ts';
  import StatisticsTable from '../totals/StatisticsTable.svelte';
  import { coverageText, productValue } from '../units/quantities.ts';
  import { durationText } from '../units/times.ts';
  import { letterOf } from './compared.ts';
  import { differenceScene, stormPanels } from './comparison-scenes.ts';

  interface Props {
    comparison: Comparison;
    storms: Storm[];
    against: number;
    /** The one that the storms are compared over. */
    place?: StoredPlace;
    stale: boolean;
  }
  const { comparison, storms, against, place, stale }: Props = $props();
  const camera = new Camera();
  let pointer = $state.raw<LatLon | null>(null);

  const totals = $derived(stormPanels(comparison, storms));
  const difference = $derived(differenceScene(comparison, storms, against, session.comparisonProduct));
  const panels = $derived(difference ? [...totals, { scene: difference, extent: totals[0].extent }] : totals);
  const columns = $derived(panels.length > 3 ? 3 : 2);
  const keepClear = $derived(namePlaces(place ? [place] : []));
  const marks = $derived([
    ...(place ? [placesMark([place], null)] : []),
    ...(pointer ? [spotMark(pointer, null)] : []),
  ]);
</script>

<div class="panels" style:--columns={columns}>
  {#each panels as { scene, extent }, index (index)}
    {@const value =
      pointer && scene.raster && !stale ? valueAt(scene.raster.grid, scene.raster.values, pointer) : NaN}
    <MapView
      compact
      keyed={index === 0 || scene === difference}
      scene={{ ...scene, marks, keepClear }}
      {extent}
      {camera}
      {stale}
      onhover={(at) => (pointer = at)}
    >
      {#snippet status()}
        {#if scene.raster && !Number.isNaN(value)}<p>
            <b>{productValue(value, scene.raster.info)}</b> at the pointer
          </p>{/if}
      {/snippet}
    </MapView>
  {/each}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="stack figures" tabindex="0" style:grid-column="span {columns - (panels.length % columns)}">
    <div class:stale>
      <StatisticsTable
        columns={comparison.storms.map(({ summary, total }, index) => ({
          label: letterOf(index),
          colour: seriesColour(index),
          statistics: summary.surface,
          ...total,
        }))}
        leading={{
          Duration: comparison.storms.map((storm) => durationText(storm.durationMinutes * MINUTE_MS)),
          Observed: comparison.storms.map((storm) => coverageText(storm.summary.coverage)),
        }}
      />
    </div>
    {#if !difference && !stale}<p class="muted">
        {letterOf(against)} and A do not overlap, so there is no map of their difference.
      </p>{/if}
    <p class="muted credits">{CREDITS}</p>
  </div>
</div>

<style>
  .panels {
    display: grid;
    grid-auto-rows: minmax(0, 1fr);
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 1px;
    background: var(--line-strong);
  }
  .figures {
    align-content: space-between;
    padding: 8px 16px 4px;
    overflow: auto;
    background: var(--panel);
  }
  .credits {
    font-size: 10px;
    text-align: right;
  }
</style>
