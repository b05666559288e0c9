<script lang="ts">
  import type { WindLevel } from '../../src-core/model/wind.ts';
  import Plot from '../charts/Plot.svelte';
  import { seriesColour } from '../charts/series.ts';
  import type { Series } from '../charts/series.ts';
  import { fixed, HEIGHT, quantity, shownUnit, tickUnit } from '../units/quantities.ts';

  interface Props {
    levels: (WindLevel & { speedMs: number; fromDeg: number })[];
    /** What the heights count from. */
    above: string;
  }
  const { levels, above }: Props = $props();
  /** Rain falls from below this; the jet above would only squeeze the chart. */
  const TOP_M = 8000;

  const unit = $derived(shownUnit('m/s'));
  const up = $derived(tickUnit(HEIGHT));
  const shown = $derived(levels.filter((level, index) => index < 2 || level.heightM <= TOP_M));
  const speed = (offset: number, look: Series['look'], label: string): Series => ({
    label,
    look,
    colour: seriesColour(0),
    points: shown.map((level) => ({
      x: Math.max(0, level.speedMs + offset * level.errorMs) * unit.factor,
      y: level.heightM * up.factor,
    })),
  });
  const height = { text: (y: number): string => `${quantity(y / up.factor, HEIGHT)} up` };
</script>

<div>
  <Plot
    title="Wind speed by height, with its error"
    height={190}
    x={{ label: `Speed, ${unit.label}`, text: (speed) => `${fixed(speed, 1)} ${unit.label}` }}
    y={{ ...height, label: `${up.label} above ${above}` }}
    series={[speed(0, 'line', ''), speed(-1, 'dashes', ''), speed(1, 'dashes', '')]}
  />
  <Plot
    title="Wind direction by height"
    height={190}
    x={{ kind: 'compass', label: 'From', text: (deg) => `${fixed(deg, 0)}°` }}
    y={{ ...height, label: '' }}
    series={[
      {
        label: '',
        look: 'specks',
        colour: seriesColour(0),
        points: shown.map((level) => ({ x: level.fromDeg, y: level.heightM * up.factor })),
      },
    ]}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
  }
</style>
