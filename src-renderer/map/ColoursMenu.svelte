<script lang="ts">
  import { parseBreaks, shownEdge } from '../../src-core/display/colour-choice.ts';
  import type { EditableScale } from '../../src-core/display/colour-choice.ts';
  import { colourScale } from '../../src-core/display/colour-scales.ts';
  import { SERVICE_EDGES } from '../../src-core/display/weather-service.ts';
  import { faultText } from '../state/messages.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { shownUnit } from '../units/quantities.ts';
  import { capitalised } from '../units/window-words.ts';
  import type { RasterLayer } from './raster/raster.ts';
  import { screenStyle } from './scene.ts';

  const { layer, scale }: { layer: RasterLayer; scale: EditableScale } = $props();
  const ABOUT = {
    auto: 'They suit the greatest depth on the map.',
    fixed: 'The same for every storm.',
    own: 'Yours, for every map of this kind.',
  };
  type Mode = keyof typeof ABOUT;

  const unit = $derived(shownUnit(layer.info.unit));
  const isMirrored = $derived(scale.endsWith('difference'));
  const edges = $derived(
    colourScale(layer.info.scale, { ...screenStyle(), maxDepthMm: layer.maxDepthMm })
      .steps.map(({ from }) => from)
      .filter((from) => !isMirrored || from > 0),
  );
  const text = $derived(edges.map((edge) => shownEdge(edge * unit.factor)).join(', '));
  /** Only the standard classes of depth follow the map. */
  const adapts = $derived(scale === 'depth' && preferences.palette === 'standard');
  const chosen = $derived(preferences.breaks[scale]);
  const mode = $derived(Array.isArray(chosen) ? 'own' : adapts && !chosen ? 'auto' : 'fixed');
  let refused = $state.raw<{ typed: string; inPlaceOf: string; why: string } | null>(null);
  const fault = $derived(refused?.inPlaceOf === text ? refused : null);

  function keep(own: number[]): void {
    preferences.breaks[scale] = preferences.lastOwnBreaks[scale] = own;
  }

  function choose(next: Mode): void {
    refused = null;
    if (next === 'own') keep(preferences.lastOwnBreaks[scale] ?? edges);
    else preferences.breaks[scale] = next === 'fixed' ? next : undefined;
  }

  function edit(typed: string): void {
    refused = null;
    if (typed === text) return;
    try {
      keep(parseBreaks(typed, scale, 1 / unit.factor));
    } catch (error) {
      refused = { typed, inPlaceOf: text, why: faultText(error) };
    }
  }
</script>

<Menu label="Change the colours and classes" look="quiet colours">
  {#snippet face()}Colours{/snippet}
  <div class="stack">
    {#if SERVICE_EDGES[scale]}
      <Segmented
        label="Colours"
        options={{ standard: 'Standard', nws: 'Weather service' }}
        bind:value={preferences.palette}
      />
    {/if}
    <Segmented
      label="Classes"
      options={{ ...(adapts && { auto: 'Automatic' }), fixed: 'Fixed', own: 'My own' }}
      bind:value={() => mode, choose}
    />
    <label class="field">
      <span>Classes start at ({unit.label})</span>
      <textarea
        rows="2"
        value={fault?.typed ?? text}
        aria-invalid={Boolean(fault)}
        onchange={({ currentTarget }) => edit(currentTarget.value)}
        onkeydown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          edit(event.currentTarget.value);
        }}></textarea>
    </label>
    {#if fault}
      <p class="error" role="alert">{capitalised(fault.why)}.</p>
    {:else}
      <p class="muted">{ABOUT[mode]} {isMirrored ? 'Those below 0 mirror them.' : ''}</p>
    {/if}
  </div>
</Menu>

<style>
  .stack {
    gap: 8px;
    width: 300px;
    padding: 6px;
    font-size: 12px;
  }
  textarea {
    resize: none;
  }
  textarea[aria-invalid='true'] {
    border-color: var(--danger);
    outline-color: var(--danger);
  }
</style>
