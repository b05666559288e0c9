<script lang="ts">
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import { session } from '../state/session.svelte.ts';
  import { durationText, roundStepMinutes, timeText } from '../units/times.ts';
  import type { StormTimeline } from './storm-timeline.svelte.ts';
  import Track from './Track.svelte';
  import { boundedWindow, draggedWindow, gripAt } from './window-drag.ts';
  import type { Grip } from './window-drag.ts';

  const { timeline }: { timeline: StormTimeline } = $props();
  const { whole } = $derived(timeline);
  const EDGES = [
    ['fromMs', 'Start of the window'],
    ['toMs', 'End of the window'],
  ] as const;
  const asked = $derived(session.focus.window ?? whole);
  /** The part that the track can show. */
  const window = $derived(boundedWindow(asked, whole) ?? whole);
  const stepMs = $derived(roundStepMinutes(whole.toMs - whole.fromMs, 400) * MINUTE_MS);
  let grip: Grip | null = null;

  function ondrag(timeMs: number, phase: 'start' | 'move' | 'end', msPerPixel: number): void {
    if (phase === 'start') grip = gripAt(session.focus.window && window, whole, timeMs, 8 * msPerPixel);
    else if (grip) session.focus.window = draggedWindow(grip, timeMs, whole, stepMs) ?? session.focus.window;
    session.dragging = phase !== 'end';
  }

  function nudge(event: KeyboardEvent, edge: keyof TimeWindow): void {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const next = { ...window, [edge]: (Math.round(window[edge] / stepMs) + direction) * stepMs };
    session.focus.window = boundedWindow(next, whole) ?? session.focus.window;
  }
</script>

<Track {timeline} {ondrag}>
  {#snippet controls()}
    <b>{durationText(asked.toMs - asked.fromMs)}</b>
    {#if session.focus.window}
      <button class="link" onclick={() => (session.focus.window = null)}>Back to the whole storm</button>
    {:else}
      <span class="muted">The whole storm. Drag below to choose a window.</span>
    {/if}
  {/snippet}
  {#snippet children(place)}
    <div
      class="window"
      class:movable={session.focus.window}
      style:left={place(window.fromMs)}
      style:right="calc(100% - {place(window.toMs)})"
    ></div>
    {#each EDGES as [edge, label] (edge)}
      <div
        class="edge"
        style:left={place(window[edge])}
        role="slider"
        tabindex="0"
        aria-label={label}
        aria-valuemin={whole.fromMs}
        aria-valuemax={whole.toMs}
        aria-valuenow={window[edge]}
        aria-valuetext={timeText(window[edge])}
        onkeydown={(event) => nudge(event, edge)}
      ></div>
    {/each}
  {/snippet}
</Track>

<style>
  b {
    margin: 0 4px 0 12px;
    font-weight: 600;
  }
  .window {
    position: absolute;
    height: 45px;
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 13%, transparent);
    cursor: text;
  }
  .movable {
    cursor: grab;
  }
  .edge {
    position: absolute;
    top: 10px;
    width: 8px;
    height: 25px;
    border: 1px solid var(--panel);
    border-radius: 4px;
    background: var(--accent);
    translate: -50%;
    cursor: ew-resize;
    outline-offset: 2px;
  }
</style>
