<script lang="ts">
  import { passesThreshold } from '../../src-core/model/review.ts';
  import type { MapReview, PlaceReview } from '../../src-core/model/review.ts';
  import { areaText, burstText, extentText, verdictText, volumeText } from '../places/review-words.ts';
  import Notes from '../ui/Notes.svelte';
  import { positionText, quantity } from '../units/quantities.ts';

  const { map, places: all }: { map: MapReview; places: PlaceReview[] } = $props();
  const places = $derived(
    all.filter(({ meanMm }) => meanMm !== null).sort((a, b) => (b.meanMm ?? 0) - (a.meanMm ?? 0)),
  );
  const catchments = $derived(places.filter(({ areaKm2 }) => areaKm2 !== null));
  const first = $derived(catchments.at(0) ?? places.at(0));
  const passed = $derived(places.filter(({ greatest }) => greatest.some(passesThreshold)).length);
  const quoted = $derived(first ? [map, first] : [map]);
</script>

<section class="stack" aria-label="Summary">
  {#if map.wettest && map.areaKm2}
    <p>
      Over the {areaText(map.areaKm2)} that the radar saw, the mean was {quantity(map.meanMm, 'mm')} and the most
      <b>{quantity(map.wettest.depthMm, 'mm')}</b>, at {positionText(map.wettest)}.
      {burstText(map)}
      {verdictText(map)}
      {extentText(map)}
    </p>
  {/if}
  {#if first}
    <p>
      {#if first.volumeM3 !== null}
        <b>{first.name}</b>{catchments.length > 1 ? `, the wettest of ${catchments.length} catchments,` : ''} had
        a mean of
        <b>{quantity(first.meanMm, 'mm')}</b>, or {volumeText(first.volumeM3)}.
      {:else}
        <b>{first.name}</b> had <b>{quantity(first.meanMm, 'mm')}</b>.
      {/if}
      {burstText(first)}
      {verdictText(first)}
      {#if passed > 0 && places.length > 1}In all, {passed} of {places.length} places passed a threshold.{/if}
    </p>
  {/if}
  <Notes
    notes={{
      warnings: quoted.flatMap((one) => one.warnings),
      assumptions: quoted.flatMap((one) => one.assumptions),
    }}
  />
</section>

<style>
  p {
    font-size: 14px;
    line-height: 1.5;
  }
</style>
