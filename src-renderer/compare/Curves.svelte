<script lang="ts">
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import type { ComparedStorm } from '../../src-core/model/totals.ts';
  import type { AxisSpec } from '../charts/axes.ts';
  import Plot from '../charts/Plot.svelte';
  import { seriesColour } from '../charts/series.ts';
  import { brief, shownUnit } from '../units/quantities.ts';
  import { durationText } from '../units/times.ts';
  import { letterOf } from './compared.ts';

  const { storms }: { storms: ComparedStorm[] } = $props();
  const unit = $derived(shownUnit('mm'));
  const inHours = $derived(storms.some((storm) => storm.durationMinutes > 180));
  const [timeUnit, perUnit] = $derived(inHours ? ['Hours', 60] : ['Minutes', 1]);

  const area = $derived(shownUnit('km²'));

  interface Curve {
    title: string;
    depth: string;
    x: AxisSpec;
    points(storm: ComparedStorm): [number, number][];
  }
  const curves: Curve[] = $derived([
    {
      title: 'Mass curve',
      depth: 'mean depth so far',
      x: { label: `${timeUnit} from the start`, text: (time) => durationText(time * perUnit * MINUTE_MS) },
      points: (storm) => storm.massCurve.map((point) => [point.minutes / perUnit, point.depthMm]),
    },
    {
      title: 'Depth and area',
      depth: 'mean depth',
      x: {
        kind: 'log',
        label: `Wettest area, ${area.label}`,
        text: (size) => `${brief(size)} ${area.label}`,
      },
      points: (storm) => storm.depthArea.map((point) => [point.areaKm2 * area.factor, point.depthMm]),
    },
    {
      title: 'Depth and duration',
      depth: 'greatest depth',
      x: { kind: 'log', label: 'Duration, minutes', text: (minutes) => durationText(minutes * MINUTE_MS) },
      points: (storm) => storm.depthDuration.map((point) => [point.minutes, point.depthMm]),
    },
  ]);
</script>

{#each curves as { title, depth, x, points } (title)}
  <Plot
    {title}
    {x}
    keyed={false}
    height={158}
    y={{ label: `${title}: ${depth}, ${unit.label}`, text: (value) => `${brief(value)} ${unit.label}` }}
    series={storms.map((storm, index) => ({
      label: letterOf(index),
      // A wider first line stays in sight where the next one lies on it.
      look: index === 0 ? 'band' : 'line',
      colour: seriesColour(index),
      points: points(storm).map(([x, depthMm]) => ({ x, y: depthMm * unit.factor })),
    }))}
  />
{/each}
