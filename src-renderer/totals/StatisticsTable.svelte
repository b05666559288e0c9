<script lang="ts">
  import { areasAboveInches } from '../../src-core/display/areas-above.ts';
  import type { Field, Grid } from '../../src-core/model/grid.ts';
  import type { DepthStatistics } from '../../src-core/model/totals.ts';
  import { amount, brief, fixed, shownUnit } from '../units/quantities.ts';

  interface Props {
    columns: {
      label: string;
      colour?: string;
      statistics: DepthStatistics | null;
      grid: Grid;
      values?: Field;
    }[];
    /** Rows to put first, with a text per column. */
    leading?: Record<string, string[]>;
    /** False where the cells' depths fell at different times, and add up to nothing. */
    hasVolume?: boolean;
  }
  const { columns, leading = {}, hasVolume = true }: Props = $props();
  const [unit, area, volume] = $derived(['mm', 'km²', 'million m³'].map(shownUnit));
  const all = $derived(
    columns.map(({ statistics, grid, values }) =>
      statistics && values && unit.label === 'in'
        ? { ...statistics, areaAbove: areasAboveInches({ grid, values }) }
        : statistics,
    ),
  );
  const reached = $derived(all.flatMap((one) => one?.areaAbove.filter((above) => above.areaKm2 > 0) ?? []));
  const thresholdsMm = $derived(
    [...new Set(reached.map((above) => above.thresholdMm))].sort((a, b) => a - b),
  );

  const rows = $derived([
    ...Object.entries(leading),
    [`Mean, ${unit.label}`, all.map((one) => amount(one?.meanMm, 'mm', 1))],
    [`Maximum, ${unit.label}`, all.map((one) => amount(one?.maxMm, 'mm'))],
    ...(hasVolume
      ? [
          [
            `Volume, ${volume.label}`,
            all.map((one) => fixed(one && (one.volumeM3 / 1e6) * volume.factor, volume.factor > 1 ? 0 : 2)),
          ],
        ]
      : []),
    ...thresholdsMm.map((thresholdMm) => [
      `${area.label} over ${brief(thresholdMm * unit.factor)} ${unit.label}`,
      all.map((one) =>
        fixed(
          (one?.areaAbove.find((above) => above.thresholdMm === thresholdMm)?.areaKm2 ?? NaN) * area.factor,
          0,
        ),
      ),
    ]),
  ] as [string, string[]][]);
</script>

<table aria-label="Statistics">
  <thead>
    <tr>
      <th>Whole map</th>
      {#each columns as { label, colour }, index (index)}
        <th style:box-shadow={colour && `inset 0 -2px ${colour}`}>{label}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as [name, texts] (name)}
      <tr>
        <th scope="row">{name}</th>
        {#each texts as text, index (index)}<td>{text}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>
