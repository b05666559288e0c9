<script lang="ts">
  import { HOUR_MS } from '../../src-core/model/time.ts';
  import type { PlaceSeries } from '../../src-core/model/totals.ts';
  import { brief, shownUnit } from '../units/quantities.ts';
  import { durationText } from '../units/times.ts';
  import { clockAxis } from './axes.ts';
  import Plot from './Plot.svelte';
  import { missedSteps, seriesColour } from './series.ts';
  import type { PlotPoint } from './series.ts';

  interface Props {
    series: PlaceSeries;
    cursorMs?: number;
    width?: number;
    height?: number;
  }
  const { series, cursorMs, width, height }: Props = $props();
  const unit = $derived(shownUnit('mm/h'));
  const steps = $derived(series.edgesMs.slice(1).map((toX, index) => ({ x: series.edgesMs[index], toX })));
  const stepMs = $derived(Math.max(...steps.map(({ x, toX }) => toX - x)));

  // As rates, since the first and last steps may be short.
  const rates = (depthsMm: (number | null)[]): PlotPoint[] =>
    steps.map((step, index) => {
      const depthMm = depthsMm[index];
      return {
        ...step,
        y: depthMm === null ? null : (depthMm * unit.factor * HOUR_MS) / (step.toX - step.x),
      };
    });
</script>

<Plot
  title="Hyetograph of {series.name}"
  {width}
  {height}
  x={clockAxis(series.edgesMs[0])}
  y={{ label: `${unit.label}, over ${durationText(stepMs)}`, text: (rate) => `${brief(rate)} ${unit.label}` }}
  cursorX={cursorMs}
  blanks={missedSteps(series)}
  series={[
    { label: 'Surface', look: 'bars', colour: seriesColour(0), points: rates(series.surfaceMm) },
    { label: 'Uncorrected', look: 'steps', colour: seriesColour(1), points: rates(series.aloftMm) },
  ]}
/>
