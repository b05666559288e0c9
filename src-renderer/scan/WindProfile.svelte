<script lang="ts">
  import type { WindLevel } from '../../src-core/model/wind.ts';
  import Plot from '../charts/Plot.svelte';
  import { seriesColour } from '../charts/series.ts';
  import type { Series } from '../charts/series.ts';
  import { fixed, shownUnit } from '../units/quantities.ts';

  const { levels }: { levels: (WindLevel & { speedMs: number; fromDeg: number })[] } = $props();
  /** Rain falls from below this; the jet above would only squeeze the chart. */
  const TOP_M = 8000;

  const unit = $derived(shownUnit('m/s'));
  const shown = $derived(levels.filter((level, index) => index < 2 || level.heightM <= TOP_M));
  const speed = (offset: number, look: Series['look'], label: string): Series => ({
    label,
    look,
    colour: seriesColour(0),
    points: shown.map((level) => ({
      x: Math.max(0, level.speedMs + offset * level.errorMs) * unit.factor,
      y: level.heightM / 1000,
    })),
  });
  const height = { text: (km: number): string => `${fixed(km, 2)} km up` };
</script>

<div>
  <Plot
    title="Wind speed by height, with its error"
    height={190}
    x={{ label: `Speed, ${unit.label}`, text: (speed) => `${fixed(speed, 1)} ${unit.label}` }}
    y={{ ...height, label: 'km above the antenna' }}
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
        points: shown.map((level) => ({ x: level.fromDeg, y: level.heightM / 1000 })),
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
