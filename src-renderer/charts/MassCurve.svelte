<script lang="ts">
  import type { PlaceReview } from '../../src-core/model/review.ts';
  import { HOUR_MS } from '../../src-core/model/time.ts';
  import { isPartial } from '../totals/total-layer.ts';
  import { brief, shownUnit } from '../units/quantities.ts';
  import { durationText } from '../units/times.ts';
  import type { AxisSpec } from './axes.ts';
  import { clockAxis } from './axes.ts';
  import Plot from './Plot.svelte';
  import { seriesColour } from './series.ts';

  interface Props {
    /** Several are one place in several storms, each timed from its own start. */
    places: PlaceReview[];
    blanks?: [number, number][];
    height?: number;
  }
  const { places, blanks, height }: Props = $props();
  // The curve lies flat where nothing is known, as it does where it was dry.
  const caveat = $derived(places.some(({ coverage }) => isPartial(coverage)) ? ', of what was observed' : '');
  const unit = $derived(shownUnit('mm'));
  const x: AxisSpec = $derived(
    places.length > 1
      ? { label: 'Hours from the start', text: (hours) => durationText(hours * HOUR_MS) }
      : clockAxis(places[0].massCurve.at(0)?.timeMs ?? 0),
  );
</script>

<Plot
  title="Mass curve of {places[0].name}"
  {height}
  {blanks}
  {x}
  y={{ label: `${unit.label} so far${caveat}`, text: (depth) => `${brief(depth)} ${unit.label}` }}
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
