<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { Camera } from './camera.svelte.ts';
  import Caption from './Caption.svelte';
  import { fittingMetresPerPixel, metresPerPixel, toLatLon, toPixel } from './frame.ts';
  import type { Extent, Frame } from './frame.ts';
  import MapCorner from './MapCorner.svelte';
  import { mapsOnScreen } from './on-screen.ts';
  import type { Shot } from './on-screen.ts';
  import PaintedCanvas from './PaintedCanvas.svelte';
  import RasterCanvas from './raster/RasterCanvas.svelte';
  import { markPainters, paintersOverRain, paintersUnderRain, reachOf, screenStyle } from './scene.ts';
  import type { Scene } from './scene.ts';
  import Swipe from './Swipe.svelte';
  import { Viewport } from './viewport.svelte.ts';
  import ZoomButtons from './ZoomButtons.svelte';

  interface Props {
    scene: Scene;
    extent: Extent;
    camera: Camera;
    stale?: boolean;
    compact?: boolean;
    /** False where a map beside it has the same legend. */
    keyed?: boolean;
    onhover?: (at: LatLon | null) => void;
    onpick?: (at: LatLon, metresPerPixel: number) => void;
    /** In place of picking the middle, which Shift and Enter still does. */
    onenter?: () => void;
    /** Under the caption. */
    status?: Snippet;
    /** Controls that stand at places on the map. */
    handles?: Snippet<[Frame]>;
    children?: Snippet;
  }
  const {
    scene,
    extent,
    camera,
    stale = false,
    compact = false,
    keyed = true,
    onhover,
    onpick,
    onenter,
    status,
    handles,
    children,
  }: Props = $props();
  const PAN_KEYS: Record<string, [number, number]> = {
    ArrowLeft: [-80, 0],
    ArrowRight: [80, 0],
    ArrowUp: [0, -80],
    ArrowDown: [0, 80],
  };

  let container: HTMLElement;
  let sheet: HTMLElement;
  let viewport = $state.raw<Viewport>();
  let swipeShare = $state(0.5);
  const frame = $derived(viewport?.frame);
  const style = $derived(screenStyle());
  // Each its own value, so that a step in time repaints the rain and nothing else.
  const steadyExtent = $derived(extent);
  const radar = $derived(scene.radar);
  const reachM = $derived(reachOf(scene));
  const keepClear = $derived(scene.keepClear);
  const raster = $derived(scene.raster);
  const rainStyle = $derived({ ...style, maxDepthMm: raster?.maxDepthMm });
  const under = $derived(paintersUnderRain(style));
  const over = $derived(paintersOverRain({ radar, keepClear }, reachM, style));

  const pick = (at: LatLon): void => onpick?.(at, frame ? metresPerPixel(frame) : 0);
  const shot = (): Shot | null => (frame && raster && !stale ? { scene, frame, swipeShare } : null);

  $effect(() => {
    const opened = (viewport = new Viewport(container, sheet, { hover: (at) => onhover?.(at), pick }));
    untrack(() => mapsOnScreen.add(shot));
    return () => {
      mapsOnScreen.delete(shot);
      opened.close();
    };
  });
  $effect(() => viewport?.follow(camera, steadyExtent));

  /** Moves only if the middle of the area is off the screen, and zooms out only as far as the area needs. */
  export function bringIntoView(area: Extent): void {
    if (!frame) return;
    const [[x, y], { width, height }] = [toPixel(frame, area), frame];
    if (x > 0 && y > 0 && x < width && y < height) return;
    camera.lookAt(area, extent, Math.max(metresPerPixel(frame), fittingMetresPerPixel(area, width, height)));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || !frame) return;
    if (event.shiftKey && event.key in PAN_KEYS) viewport?.panBy(...PAN_KEYS[event.key]);
    else if ('+=-'.includes(event.key)) viewport?.zoomBy(event.key === '-' ? -1 : 1);
    else if (event.key === 'Enter' && onenter && !event.shiftKey) onenter();
    else if (event.key === 'Enter') pick(toLatLon(frame, frame.width / 2, frame.height / 2));
    else return;
    event.preventDefault();
  }
</script>

<div class="map" class:compact aria-busy={stale}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    bind:this={container}
    class="pane"
    role="application"
    aria-label="Map: {scene.title}"
    tabindex="0"
    {onkeydown}
  >
    <div bind:this={sheet} class="sheet">
      {#if frame}
        <PaintedCanvas {frame} painters={under} />
        {#if raster}<RasterCanvas {frame} layer={raster} style={rainStyle} {swipeShare} {stale} />{/if}
        <PaintedCanvas {frame} painters={over} />
        <PaintedCanvas {frame} painters={markPainters(scene.marks, rainStyle)} {stale} />
      {/if}
    </div>
    {#if frame}{@render handles?.(frame)}{/if}
  </div>
  {#if raster?.swipe}<Swipe bind:share={swipeShare} labels={raster.swipe.labels} />{/if}
  <Caption {scene} {compact} {status} />
  <ZoomButtons onzoom={(levels) => viewport?.zoomBy(levels)} onfit={() => (camera.pose = null)} />
  {#if frame}<MapCorner {frame} layer={keyed ? raster : null} {compact} />{/if}
  {@render children?.()}
</div>

<style>
  .map {
    position: relative;
    isolation: isolate;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
    container-type: inline-size;
  }
  .pane {
    position: absolute;
    z-index: -1;
    inset: 0;
    background: var(--page);
    cursor: crosshair;
  }
  .sheet :global(canvas) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
</style>
