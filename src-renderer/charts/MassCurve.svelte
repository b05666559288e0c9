<script lang="ts">
  import type { PlaceReview } from '../../src-core/model/review.ts';
  import { HOUR_MS } from '../../src-core/model/time.ts';
  import { brief, shownUnit } from '../units/quantities.ts';
  import { clockText, dayText, durationText, zoneText } from '../units/times.ts';
  import type { AxisSpec } from './axes.ts';
  import Plot from './Plot.svelte';
  import { seriesColour } from './series.ts';

  /** Several are one place in several storms, each timed from its own start. */
  const { places, height, width }: { places: PlaceReview[]; height?: number; width?: number } = $props();
  const unit = $derived(shownUnit('mm'));
  const x: AxisSpec = $derived(
    places.length > 1
      ? { label: 'Hours from the start', text: (hours) => durationText(hours * HOUR_MS) }
      : {
          kind: 'time',
          label: zoneText(places[0].massCurve.at(0)?.timeMs ?? 0),
          text: (ms) => `${dayText(ms)} ${clockText(ms)}`,
        },
  );
</script>

<Plot
  title="Mass curve of {places[0].name}"
  {height}
  {width}
  {x}
  y={{ label: `${unit.label} so far`, text: (depth) => `${brief(depth)} ${unit.label}` }}
  series={places.map(({ massCurve }, index) => ({
    label: '',
    look: index === 0 && places.length > 1 ? 'band' : 'line',
    colour: seriesColour(index),
    points: massCurve.map(({ timeMs, depthMm }) => ({
      x: places.length > 1 ? (timeMs - massCurve[0].timeMs) / HOUR_MS : timeMs,
      y: depthMm * unit.factor,
    })),
  }))}
/>
