<script lang="ts">
  // The line itself is a mark on the map. These are the places at which it is drawn and gripped.
  import type { LatLon } from '../../../src-core/model/grid.ts';
  import type { SectionLine } from '../../../src-core/model/section.ts';
  import { toLatLon, toPixel } from '../../map/frame.ts';
  import type { Frame } from '../../map/frame.ts';
  import { measureLine } from '../../map/marks/section.ts';

  interface Props {
    frame: Frame;
    line: SectionLine | null;
    drawing: boolean;
    /** The line while it is being dragged. */
    draft: SectionLine | null;
    onchange: (line: SectionLine) => void;
  }
  let { frame, line, drawing, draft = $bindable(), onchange }: Props = $props();
  type Grip = 'from' | 'to' | 'both';
  const GRIPS: [Grip, string][] = [
    ['from', 'End A of the section'],
    ['both', 'Middle of the section'],
    ['to', 'End B of the section'],
  ];
  const NUDGES: Record<string, [number, number]> = {
    ArrowLeft: [-8, 0],
    ArrowRight: [8, 0],
    ArrowUp: [0, -8],
    ArrowDown: [0, 8],
  };
  const LEAST_DRAG_PX = 4;
  let drag: { grip: Grip; line: SectionLine; x: number; y: number } | null = null;

  function shifted(whole: SectionLine, grip: Grip, xPx: number, yPx: number): SectionLine {
    const shift = (at: LatLon): LatLon => {
      const [x, y] = toPixel(frame, at);
      return toLatLon(frame, x + xPx, y + yPx);
    };
    return {
      from: grip === 'to' ? whole.from : shift(whole.from),
      to: grip === 'from' ? whole.to : shift(whole.to),
    };
  }

  function grab(event: PointerEvent, grip: Grip, whole: SectionLine): void {
    // Or the map would pan.
    event.stopPropagation();
    event.preventDefault();
    if (event.button !== 0) return;
    (event.target as HTMLElement).setPointerCapture(event.pointerId);
    drag = { grip, line: whole, x: event.clientX, y: event.clientY };
  }

  function begin(event: PointerEvent): void {
    const at = toLatLon(frame, event.offsetX, event.offsetY);
    grab(event, 'to', { from: at, to: at });
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    if (!drag) return;
    const [xPx, yPx] = [clientX - drag.x, clientY - drag.y];
    if (draft || Math.hypot(xPx, yPx) >= LEAST_DRAG_PX) draft = shifted(drag.line, drag.grip, xPx, yPx);
  }

  function release({ type }: PointerEvent): void {
    if (draft && type === 'pointerup') onchange(draft);
    [drag, draft] = [null, null];
  }

  function nudge(event: KeyboardEvent, grip: Grip, whole: SectionLine): void {
    if (event.shiftKey || !(event.key in NUDGES)) return;
    event.preventDefault();
    onchange(shifted(whole, grip, ...NUDGES[event.key]));
  }
</script>

<div
  class="handles"
  role="presentation"
  onpointermove={follow}
  onpointerup={release}
  onpointercancel={release}
  onclickcapture={(event) => event.stopPropagation()}
>
  <!-- It stays in the page, so that the click which ends a drag picks no spot. -->
  <div class="paper" class:drawing onpointerdowncapture={begin}></div>
  {#if line && !drawing}
    {#each GRIPS as [grip, name] (grip)}
      {@const shown = draft ?? line}
      {@const [x, y] = toPixel(frame, grip === 'both' ? measureLine(shown).middle : shown[grip])}
      <button
        aria-label={name}
        title="Drag, or move with the arrow keys"
        style:left="{x}px"
        style:top="{y}px"
        onpointerdowncapture={(event) => grab(event, grip, line)}
        onkeydown={(event) => nudge(event, grip, line)}
      ></button>
    {/each}
  {/if}
</div>

<style>
  .handles,
  .paper {
    position: absolute;
    z-index: 500;
    inset: 0;
    pointer-events: none;
  }
  .drawing {
    pointer-events: auto;
  }
  button {
    position: absolute;
    z-index: 500;
    width: 24px;
    height: 24px;
    border-radius: 50%;
    cursor: move;
    pointer-events: auto;
    translate: -50% -50%;
  }
  button:hover {
    box-shadow: 0 0 0 2px var(--accent);
  }
</style>
