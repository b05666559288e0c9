<script lang="ts">
  import type { FallTrace } from '../../src-core/model/correction.ts';
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import Plot from '../charts/Plot.svelte';
  import { seriesColour } from '../charts/series.ts';
  import { offsetM } from '../map/frame.ts';
  import SpotFrame from '../places/SpotFrame.svelte';
  import SpotSeries from '../places/SpotSeries.svelte';
  import type { Query } from '../state/query.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Status from '../ui/Status.svelte';
  import { compassPoint, HEIGHT, quantity, shownUnit } from '../units/quantities.ts';
  import type { ScanLayers } from './scan-cache.ts';
  import { scanValues } from './scan-layer.ts';

  interface Props {
    storm: Storm;
    spot: LatLon;
    answer: ScanLayers;
    stale: boolean;
    trace: Query<{ scanId: number; at: LatLon }, FallTrace | null>;
  }
  const { storm, spot, answer, stale, trace }: Props = $props();
  const values = $derived(scanValues(answer, 'surface', spot));
  const fall = $derived(trace.shown?.value);
  const landing = $derived(trace.shown?.request.at ?? spot);

  function originText({ origin }: FallTrace): string {
    const [eastM, northM] = offsetM(landing, origin);
    const point = compassPoint((Math.atan2(eastM, northM) * 180) / Math.PI);
    return `${quantity(Math.hypot(eastM, northM), 'm')} to the ${point}`;
  }
  const [along, up] = $derived(['m', HEIGHT].map(shownUnit));
</script>

<SpotFrame {spot}>
  <div class:stale>
    <Facts facts={{ 'At the surface': values.Surface, 'Straight above': values.Aloft }} />
  </div>
  {#if fall?.rateAloftMmH === 0}
    <p class="muted" class:stale={trace.loading}>The radar saw no rain on the path that ends here.</p>
  {:else if fall}
    <div class="stack" class:stale={trace.loading}>
      <Facts
        facts={{
          'Fell from': originText(fall),
          'Its rate aloft': quantity(fall.rateAloftMmH, 'mm/h'),
          'Fall time': quantity(fall.fallTimeS, 's'),
          'Landing uncertain by': quantity(fall.uncertaintyM, 'm'),
        }}
      />
      <p class="muted">
        It left the beam there {quantity(fall.fallTimeS, 's')} before this scan. The echo has moved on, so that
        place may be dry now.
      </p>
      <Plot
        title="Fall path"
        height={116}
        x={{
          label: `${along.label} from the landing place`,
          text: (x) => `${quantity(x / along.factor, 'm')} away`,
        }}
        y={{
          label: `Fall path, ${up.label} above the ground`,
          text: (y) => `${quantity(y / up.factor, HEIGHT)} up`,
        }}
        series={[
          {
            label: '',
            look: 'line',
            colour: seriesColour(1),
            points: fall.path.map((point) => ({
              x: Math.hypot(...offsetM(landing, point)) * along.factor,
              y: point.heightM * up.factor,
            })),
          },
        ]}
      />
    </div>
  {:else if fall === null && !trace.loading}
    <p class="muted">There is no fall to trace here.</p>
  {:else}
    <Status query={trace} waiting="Tracing the fall…" />
  {/if}
  <SpotSeries {storm} {spot} selection={{ stormId: storm.id }} cursorMs={answer.scan.timeMs} />
</SpotFrame>
