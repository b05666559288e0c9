<script lang="ts">
  // The storm's hyetograph on a time axis. What moves along it is laid over it as children.
  import type { Snippet } from 'svelte';
  import { timeAxis } from '../charts/axes.ts';
  import { amount, shownUnit } from '../units/quantities.ts';
  import type { StormTimeline } from './storm-timeline.svelte.ts';

  interface Props {
    timeline: StormTimeline;
    controls: Snippet;
    /** Called from press to release, with the time under the pointer. */
    ondrag: (timeMs: number, phase: 'start' | 'move' | 'end', msPerPixel: number) => void;
    /** Given the place of a time along the track, as a CSS length. */
    children: Snippet<[(timeMs: number) => string]>;
  }
  const { timeline, controls, ondrag, children }: Props = $props();
  const HEIGHT = 44;
  let track: HTMLElement;
  let width = $state(0);

  const { scans, gaps } = $derived(timeline);
  const { fromMs, toMs } = $derived(timeline.whole);
  const axis = $derived(timeAxis(fromMs, toMs, width / 64));
  const x = (timeMs: number): number => Math.round(axis.share(timeMs) * width * 10) / 10;
  const peakMmH = $derived(scans.reduce((peak, scan) => Math.max(peak, scan.meanRateMmH ?? 0), 0));

  /** Each scan's bar reaches halfway to its neighbours, and never into a gap. */
  const bars = $derived.by(() => {
    const slit = width / scans.length > 6 ? 0.5 : 0;
    const parts = scans.map(({ timeMs, meanRateMmH }, index) => {
      if (!meanRateMmH) return '';
      const [left, right] = [-1, 1].map((side) => {
        const next = scans[index + side];
        const halfwayMs = next ? (timeMs + next.timeMs) / 2 : side < 0 ? fromMs : toMs;
        const gap = gaps.find((one) => halfwayMs > one.fromMs && halfwayMs < one.toMs);
        const endMs = gap ? (side < 0 ? gap.toMs : gap.fromMs) : halfwayMs;
        return endMs === timeMs && (gap || scans.length === 1)
          ? x(timeMs) + 2 * side
          : x(endMs) - slit * side;
      });
      return `M${left},${HEIGHT}v${(-(HEIGHT - 2) * meanRateMmH) / peakMmH}H${right}V${HEIGHT}z`;
    });
    return parts.join('');
  });
  const markPx = $derived(width / scans.length > 9 ? 6 : 2);
  const marks = (computed: boolean): string =>
    scans
      .map((scan) => ((scan.meanRateMmH !== null) === computed ? `M${x(scan.timeMs)},${HEIGHT}h0` : ''))
      .join('');

  function report(event: PointerEvent, phase: 'start' | 'move' | 'end'): void {
    if (phase === 'start' && event.button === 0) track.setPointerCapture(event.pointerId);
    if (scans.length === 0 || !track.hasPointerCapture(event.pointerId)) return;
    const share = Math.max(0, Math.min(1, (event.clientX - track.getBoundingClientRect().left) / width));
    ondrag(fromMs + share * (toMs - fromMs), phase, (toMs - fromMs) / width);
  }
</script>

<section aria-label="Timeline">
  <div class="row head">
    {@render controls()}
    <span class="muted grow clip about">
      {#if timeline.error}
        {timeline.error}
      {:else}
        Mean rate over the map{peakMmH > 0 && !timeline.stale
          ? `, up to ${amount(peakMmH, 'mm/h', 1)} ${shownUnit('mm/h').label}`
          : ''}
      {/if}
    </span>
  </div>
  <div
    bind:this={track}
    bind:clientWidth={width}
    class="track"
    role="presentation"
    data-testid="track"
    onpointerdown={(event) => report(event, 'start')}
    onpointermove={(event) => report(event, 'move')}
    onpointerup={(event) => report(event, 'end')}
    onpointercancel={(event) => report(event, 'end')}
  >
    {#each gaps as gap (gap.fromMs)}
      {@const gapPx = x(gap.toMs) - x(gap.fromMs)}
      <div class="gap" style:left="{x(gap.fromMs)}px" style:width="{gapPx}px" title="Gap: left out of totals">
        {gapPx > 50 ? 'Gap' : ''}
      </div>
    {/each}
    <svg {width} height={HEIGHT + 20} aria-hidden="true">
      <path d={bars} style:--fill={markPx > 2 ? 0.28 : 0.8} class="bars" class:stale={timeline.stale} />
      <path d="M0,{HEIGHT + 0.5}H{width}" stroke="var(--line-strong)" />
      <path d={marks(false)} class="marks" stroke="var(--line-strong)" stroke-width={markPx} />
      <path d={marks(true)} class="marks" stroke="var(--series-0)" stroke-width={markPx} />
      {#each toMs > fromMs ? axis.ticks : [] as { value, text } (value)}
        <path d="M{Math.round(x(value)) + 0.5},{HEIGHT}v5" stroke="var(--line-strong)" /><text
          x={x(value)}
          y={HEIGHT + 17}
        >
          {text}
        </text>
      {/each}
    </svg>
    {#if scans.length > 0}{@render children((timeMs) => `${axis.share(timeMs) * 100}%`)}{/if}
  </div>
</section>

<style>
  section {
    flex: none;
    padding: 4px 10px 2px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    font-variant-numeric: tabular-nums;
  }
  .head {
    height: 30px;
  }
  .about {
    margin-right: 12px;
    text-align: right;
  }
  .track {
    position: relative;
    height: 64px;
    margin: 2px 12px 0;
    cursor: pointer;
    touch-action: none;
    user-select: none;
  }
  svg {
    position: absolute;
    overflow: visible;
    fill: var(--muted);
    font-size: 11px;
    text-anchor: middle;
    pointer-events: none;
  }
  .bars {
    fill: var(--series-0);
    fill-opacity: var(--fill);
  }
  .marks {
    stroke-linecap: round;
  }
  .gap {
    position: absolute;
    height: 44px;
    background: repeating-linear-gradient(135deg, var(--line) 0 1px, transparent 1px 5px);
    color: var(--muted);
    font-size: 11px;
    line-height: 44px;
    text-align: center;
  }
</style>
