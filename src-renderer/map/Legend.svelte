<script lang="ts">
  import { editableScale } from '../../src-core/display/colour-choice.ts';
  import { capitalised } from '../units/window-words.ts';
  import ColoursMenu from './ColoursMenu.svelte';
  import { legendKey } from './raster/legend.ts';
  import type { RasterLayer } from './raster/raster.ts';
  import { screenStyle } from './scene.ts';

  const { layer, compact }: { layer: RasterLayer; compact: boolean } = $props();
  const key = $derived(legendKey(layer, screenStyle()));
  const scale = $derived(editableScale(layer.info.scale));
</script>

<div class="floating legend" class:compact role="group" aria-label="Legend">
  <div class="row keys">
    {#if key.named}
      {#each key.swatches as { colour, text }, index (index)}<span>
          <i style:background={colour}></i>{capitalised(text)}
        </span>{/each}
    {:else}
      <b class="grow">{key.unit}</b>
    {/if}
    {#if key.clearText}<span><i class="clear"></i>{key.clearText}</span>{/if}
    {#each key.extras as { colour, text } (text)}<span><i style:background={colour}></i>{text}</span>{/each}
    <span><i class="unknown"></i>{key.hatchText}</span>
    {#if scale}<span class="menu"><ColoursMenu {layer} {scale} /></span>{/if}
  </div>
  {#if !key.named}
    <div class="ramp">
      {#each key.swatches as { colour, text }, index (index)}
        <div style:border-color={colour}><span>{text}</span></div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .legend {
    max-width: min(470px, 100%);
    padding: 5px 10px;
    font-size: 11px;
  }
  .compact {
    padding: 2px 8px;
  }
  .keys {
    flex-wrap: wrap;
    gap: 2px 12px;
  }
  .menu {
    display: flex;
    pointer-events: auto;
  }
  .menu :global(.colours) {
    height: 18px;
    margin: -2px -5px;
    padding: 0 5px;
    color: var(--accent);
  }
  b {
    font-weight: 600;
  }
  i {
    display: inline-block;
    width: 11px;
    height: 11px;
    margin-right: 4px;
    vertical-align: -1.5px;
  }
  .clear,
  .unknown {
    border: 1px solid var(--line-strong);
  }
  .unknown {
    background: repeating-linear-gradient(135deg, var(--line-strong) 0 1px, var(--sunken) 1px 3.5px);
  }
  .ramp {
    display: flex;
    margin: 3px 0 0 4px;
    font-size: 10px;
  }
  .ramp div {
    flex: 0 1 auto;
    min-width: 0;
    width: 29px;
    border-top: 9px solid;
  }
  .compact .ramp div {
    width: 25px;
    border-top-width: 6px;
    font-size: 9px;
  }
  .ramp span {
    display: block;
    translate: -50%;
    text-align: center;
  }
</style>
