<script lang="ts">
  // A gauge against the radar over it: their hyetographs on one chart, and their mass curves on another.
  import type { GaugeSeries } from '../../src-core/model/account.ts';
  import { HOUR_MS } from '../../src-core/model/time.ts';
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import { brief, quantity, shownUnit } from '../units/quantities.ts';
  import { clockAxis } from './axes.ts';
  import Plot from './Plot.svelte';
  import { seriesColour } from './series.ts';
  import type { PlotPoint } from './series.ts';

  interface Props {
    gauge: GaugeSeries;
    window: TimeWindow;
    adjusted: boolean;
    width?: number;
    height?: number;
  }
  const { gauge, window, adjusted, width, height }: Props = $props();
  type Source = 'gaugeMm' | 'radarMm';
  const [rateUnit, depthUnit] = $derived([shownUnit('mm/h'), shownUnit('mm')]);
  const radar = $derived(adjusted ? 'Radar, adjusted' : 'Radar');
  const x = $derived(clockAxis(window.fromMs));
  const blanks = $derived(
    [window.fromMs, ...gauge.steps.map(({ toMs }) => toMs)]
      .map((fromMs, k): [number, number] => [fromMs, gauge.steps.at(k)?.fromMs ?? window.toMs])
      .filter(([fromMs, toMs]) => toMs > fromMs),
  );

  /** A line breaks over the times that are left out. */
  function withBlanks(points: PlotPoint[]): PlotPoint[] {
    const breaks = blanks.map(([x, toX]) => ({ x, toX, y: null }));
    return [...points, ...breaks].sort((a, b) => a.x + (a.toX ?? a.x) - b.x - (b.toX ?? b.x));
  }

  const rates = (source: Source): PlotPoint[] =>
    withBlanks(
      gauge.steps.map(({ fromMs, toMs, [source]: depthMm }) => ({
        x: fromMs,
        toX: toMs,
        y: (depthMm * rateUnit.factor * HOUR_MS) / (toMs - fromMs),
      })),
    );

  function soFar(source: Source): PlotPoint[] {
    let depth = 0;
    return withBlanks(
      gauge.steps.flatMap(({ fromMs, toMs, [source]: depthMm }) => [
        { x: fromMs, y: depth },
        { x: toMs, y: (depth += depthMm * depthUnit.factor) },
      ]),
    );
  }
</script>

<div>
  <Plot
    title="Hyetographs of {gauge.name} and the radar"
    {...{ width, height, x, blanks }}
    y={{ label: rateUnit.label, text: (rate) => `${brief(rate)} ${rateUnit.label}` }}
    series={[
      { label: radar, look: 'bars', colour: seriesColour(0), points: rates('radarMm') },
      { label: 'Gauge', look: 'steps', colour: 'var(--text)', points: rates('gaugeMm') },
    ]}
  />
  <Plot
    title="Mass curves of {gauge.name} and the radar"
    {...{ width, height, x, blanks }}
    y={{
      label: `${depthUnit.label} so far${blanks.length > 0 ? ', without the grey times that either missed' : ''}`,
      text: (depth) => `${brief(depth)} ${depthUnit.label}`,
    }}
    series={[
      {
        label: `${radar}: ${quantity(gauge.radarMm, 'mm')}`,
        look: 'line',
        colour: seriesColour(0),
        points: soFar('radarMm'),
      },
      {
        label: `Gauge: ${quantity(gauge.gaugeMm, 'mm')}`,
        look: 'line',
        colour: 'var(--text)',
        points: soFar('gaugeMm'),
      },
    ]}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 20px;
  }
</style>
