<script lang="ts">
  // The figures of whichever product is on the map.
  import { depthStatistics, layerRange } from '../../src-core/display/layer-statistics.ts';
  import { TOTAL_PRODUCTS } from '../../src-core/model/products.ts';
  import Facts from '../ui/Facts.svelte';
  import { quantity } from '../units/quantities.ts';
  import StatisticsTable from './StatisticsTable.svelte';
  import type { Total, TotalChoice } from './total-layer.ts';

  const { total, choice = 'surface' }: { total: Total; choice?: TotalChoice } = $props();
  const { grid, layers, summary } = $derived(total);
  const product = $derived(choice === 'swipe' || choice === 'aloft' ? 'surface' : choice);
  const { label, unit, scale } = $derived(TOTAL_PRODUCTS[product]);
  const values = $derived(layers[product]);
  const range = $derived(values && scale !== 'depth' ? layerRange({ grid, values }) : null);
</script>

{#if range}
  <h3>{label}, whole map</h3>
  <Facts
    facts={product === 'difference'
      ? {
          'Greatest gain': quantity(Math.max(0, range.most), unit),
          'Greatest loss': quantity(Math.max(0, -range.least), unit),
        }
      : { Mean: quantity(range.mean, unit), Maximum: quantity(range.most, unit) }}
  />
{/if}
{#if product === 'surface' || product === 'difference'}
  <StatisticsTable
    columns={[
      { label: 'Surface', statistics: summary.surface, grid, values: layers.surface },
      { label: 'Uncorrected', statistics: summary.aloft, grid, values: layers.aloft },
    ]}
  />
{:else if values && scale === 'depth'}
  <StatisticsTable
    hasVolume={false}
    columns={[{ label, statistics: depthStatistics(grid, values), grid, values }]}
  />
{/if}
