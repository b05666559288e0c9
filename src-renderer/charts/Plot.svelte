<script lang="ts">
  // Styled by attributes and global classes alone, so that the report can take it as it is.
  import { brief } from '../units/quantities.ts';
  import { makeAxis } from './axes.ts';
  import type { AxisSpec } from './axes.ts';
  import { seriesPath } from './series.ts';
  import type { PlotPoint, Series } from './series.ts';
  import './plot.css';

  interface Props {
    title: string;
    x: AxisSpec;
    y: AxisSpec;
    series: Series[];
    height?: number;
    /** In place of the width that the page gives it. */
    width?: number;
    /** Stretches of x in which nothing is known. */
    blanks?: [number, number][];
    cursorX?: number;
    /** False where the page gives the key to the series. */
    keyed?: boolean;
  }
  const {
    title,
    x,
    y,
    series,
    height = 150,
    width: givenWidth,
    blanks = [],
    cursorX,
    keyed = true,
  }: Props = $props();
  const [LEFT, TOP, BOTTOM] = [34, 20, 32];
  const RIGHT = $derived(series.some((one) => one.tag) ? 40 : 14);

  let measuredWidth = $state(280);
  let hovered = $state.raw<{ of: Series; point: PlotPoint } | null>(null);
  // A chart that is not on the page measures nothing.
  const width = $derived(givenWidth ?? Math.max(measuredWidth, 2 * (LEFT + RIGHT)));
  const points = $derived(series.flatMap((one) => one.points));
  const xValues = $derived([...points.flatMap((point) => [point.x, point.toX ?? point.x]), ...blanks.flat()]);
  const xAxis = $derived(makeAxis(x, xValues, (width - LEFT - RIGHT) / 46));
  const yAxis = $derived(
    makeAxis(
      y,
      points.flatMap((point) => point.y ?? []),
      (height - TOP - BOTTOM) / 22,
    ),
  );
  const left = (value: number): number => LEFT + xAxis.share(value) * (width - LEFT - RIGHT);
  const top = (value: number): number => height - BOTTOM - yAxis.share(value) * (height - TOP - BOTTOM);
  const middle = (point: PlotPoint): number => left((point.x + (point.toX ?? point.x)) / 2);
  const named = $derived(series.filter((one) => one.label));

  function hover({ offsetX, offsetY }: PointerEvent): void {
    let nearest = Infinity;
    for (const of of series) {
      for (const point of of.points) {
        const distance = point.y === null ? NaN : Math.hypot(middle(point) - offsetX, top(point.y) - offsetY);
        if (distance < nearest) [nearest, hovered] = [distance, { of, point }];
      }
    }
  }

  function readOut({ of, point }: { of: Series; point: PlotPoint }): string {
    const values = `${(x.text ?? brief)(point.x)}, ${(y.text ?? brief)(point.y ?? NaN)}`;
    return [point.name ?? (named.length > 1 && of.label), values].filter(Boolean).join(': ');
  }
</script>

<figure class="plot" bind:clientWidth={measuredWidth}>
  <svg
    {width}
    {height}
    role="img"
    aria-label={title}
    onpointermove={hover}
    onpointerleave={() => (hovered = null)}
  >
    {#each blanks as [from, to] (from)}
      <rect
        x={left(from)}
        y={TOP}
        width={left(to) - left(from)}
        height={height - TOP - BOTTOM}
        fill="var(--hover)"
      />
    {/each}
    {#each yAxis.ticks as { value, text } (value)}
      <path d="M{LEFT},{Math.round(top(value)) + 0.5}H{width - RIGHT}" stroke="var(--line)" />
      <text x={LEFT - 5} y={top(value) + 4} text-anchor="end">{text}</text>
    {/each}
    {#each xAxis.ticks as { value, text } (value)}
      <path d="M{Math.round(left(value)) + 0.5},{height - BOTTOM}v4" stroke="var(--line-strong)" />
      <text x={left(value)} y={height - BOTTOM + 15} text-anchor="middle">{text}</text>
    {/each}
    <text y="10">{y.label}</text>
    <text x={(LEFT + width - RIGHT) / 2} y={height - 3} text-anchor="middle">{x.label}</text>
    {#each series as one, index (index)}
      <path class={one.look} d={seriesPath(one, left, top)} style:color={one.colour} />
      {@const last = one.points.at(-1)}
      {#if one.tag && last}<text x={left(last.x) + 4} y={top(last.y ?? 0) + 4}>{one.tag}</text>{/if}
    {/each}
    {#if cursorX !== undefined && Math.abs(xAxis.share(cursorX) - 0.5) <= 0.5}
      <path d="M{left(cursorX)},{TOP}V{height - BOTTOM}" stroke="var(--text)" stroke-dasharray="2 2" />
    {/if}
    {#if hovered}
      <circle cx={middle(hovered.point)} cy={top(hovered.point.y ?? 0)} r="3" fill="var(--text)" />
    {/if}
  </svg>
  {#if hovered}<p class="floating read-out">{readOut(hovered)}</p>{/if}
  {#if keyed && named.length > 1}
    <figcaption>
      {#each named as { label, look, colour }, index (index)}
        <span><i class={look} style:color={colour}></i>{label}</span>
      {/each}
    </figcaption>
  {/if}
</figure>
