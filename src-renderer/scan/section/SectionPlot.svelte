<script lang="ts">
  import type { LatLon } from '../../../src-core/model/grid.ts';
  import type { Section } from '../../../src-core/model/section.ts';
  import { screenStyle } from '../../map/scene.ts';
  import Facts from '../../ui/Facts.svelte';
  import { paintSection } from './paint-section.ts';
  import { placeOn, planeOf } from './plane.ts';
  import { sectionSummary, sectionValues } from './section-words.ts';

  interface Props {
    section: Section;
    topM: number;
    isBlended: boolean;
    stale: boolean;
    onpoint: (at: LatLon | null) => void;
  }
  const { section, topM, isBlended, stale, onpoint }: Props = $props();
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let pointer = $state.raw<[number, number] | null>(null);
  const plane = $derived(planeOf(section, topM, width, height));
  const place = $derived(pointer && !stale ? placeOn(plane, section, ...pointer) : null);

  $effect(() => {
    const context = canvas.getContext('2d');
    if (!context || width * height === 0) return;
    [canvas.width, canvas.height] = [width, height].map((px) => Math.round(px * devicePixelRatio));
    context.scale(devicePixelRatio, devicePixelRatio);
    paintSection(context, section, plane, screenStyle(), isBlended);
  });
  $effect(() => {
    onpoint(place && { lat: section.columns.lat[place.column], lon: section.columns.lon[place.column] });
    return () => onpoint(null);
  });
</script>

<div class="plot" bind:clientWidth={width} bind:clientHeight={height}>
  <div
    role="img"
    aria-label="Reflectivity from A to B. {sectionSummary(section)}"
    class:stale
    onpointermove={({ offsetX, offsetY }) => (pointer = [offsetX, offsetY])}
    onpointerleave={() => (pointer = null)}
  >
    <canvas bind:this={canvas}></canvas>
  </div>
  {#if place && pointer}
    <div
      class="floating values"
      class:left={pointer[0] > width / 2}
      role="group"
      aria-label="Values in the section"
    >
      <Facts facts={sectionValues(section, place.column, place.altitudeM)} />
    </div>
  {/if}
</div>

<style>
  .plot {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  [role='img'],
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: crosshair;
  }
  .values {
    position: absolute;
    z-index: 1;
    top: 30px;
    right: 48px;
    width: 180px;
    padding: 6px 10px;
    font-variant-numeric: tabular-nums;
    pointer-events: none;
  }
  .left {
    left: 50px;
  }
</style>
