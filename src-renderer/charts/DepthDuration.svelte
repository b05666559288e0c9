<script lang="ts">
  import { REVIEW_MINUTES } from '../../src-core/model/review.ts';
  import type { DepthTable, GreatestDepth, PlaceReview } from '../../src-core/model/review.ts';
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import { brief, shownUnit } from '../units/quantities.ts';
  import { durationText } from '../units/times.ts';
  import Plot from './Plot.svelte';
  import { seriesColour } from './series.ts';
  import type { PlotPoint, Series } from './series.ts';

  interface Props {
    /** One place, in one storm or in several. */
    places: PlaceReview[];
    table: DepthTable | null;
    height?: number;
    width?: number;
  }
  const { places, table, height, width }: Props = $props();
  const unit = $derived(shownUnit('mm'));
  const point = (minutes: number, depthMm: number): PlotPoint => ({ x: minutes, y: depthMm * unit.factor });
  const points = (depths: GreatestDepth[]): PlotPoint[] =>
    depths.map((one) => point(one.minutes, one.depthMm));
  const depths = $derived(places.flatMap(({ greatest }) => greatest));

  /** The table's first period, and about every tenfold one up to the first that the storm stayed under. */
  function tableCurves({ minutes, years, depthsMm }: DepthTable): Series[] {
    const reached = Math.max(
      0,
      ...depths.map(({ returnPeriod }) => (returnPeriod?.is === 'under' ? 0 : (returnPeriod?.years ?? 0))),
    );
    const spaced = years.reduce<number[]>(
      (kept, period, k) =>
        k === 0 || k === years.length - 1 || period >= 7 * kept[kept.length - 1] ? [...kept, period] : kept,
      [],
    );
    return spaced
      .filter((_, k) => k < 2 || spaced[k - 1] <= reached)
      .map((period) => ({
        label: '',
        tag: `${period} y`,
        look: 'dashes',
        colour: 'var(--muted)',
        points: minutes
          .map((duration, k) => ({
            ...point(duration, depthsMm[k][years.indexOf(period)]),
            name: `${period}-year depth`,
          }))
          .filter(({ x }) => x >= REVIEW_MINUTES[0] && x <= REVIEW_MINUTES[REVIEW_MINUTES.length - 1]),
      }));
  }

  const series: Series[] = $derived(
    [
      ...(table ? tableCurves(table) : []),
      ...places.flatMap(({ greatest }, index): Series[] => {
        const [colour, isSole] = [seriesColour(index), places.length === 1];
        const [sure, bounded] = [false, true].map((is) =>
          greatest.filter(({ lowerBound }) => Boolean(lowerBound) === is),
        );
        return [
          { label: '', look: 'line', colour, points: points(greatest) },
          { label: isSole ? 'Storm' : '', look: 'dots', colour, points: points(sure) },
          { label: isSole ? 'At least' : '', look: 'rings', colour, points: points(bounded) },
        ];
      }),
      {
        label: 'Threshold',
        look: 'dots',
        colour: 'var(--warning)',
        points: places[0].greatest.flatMap(({ minutes, thresholdMm }) =>
          thresholdMm ? point(minutes, thresholdMm) : [],
        ),
      } satisfies Series,
    ].filter((one) => one.points.length > 0),
  );
</script>

<Plot
  title="Depth and duration of {places[0].name}"
  {height}
  {width}
  {series}
  x={{ kind: 'duration', label: 'Duration', text: (minutes) => durationText(minutes * MINUTE_MS) }}
  y={{ label: `Greatest depth, ${unit.label}`, text: (depth) => `${brief(depth)} ${unit.label}` }}
/>
