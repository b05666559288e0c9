<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import { TOTAL_PRODUCTS } from '../../src-core/model/products.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { offerExport } from '../export/subject.svelte.ts';
  import type { ExportSubject } from '../export/subject.svelte.ts';
  import { importer } from '../import/importer.svelte.ts';
  import { offsetM } from '../map/frame.ts';
  import MapView from '../map/MapView.svelte';
  import { spotMark } from '../map/marks/motion.ts';
  import { draftMark, gaugesMark, namePlaces, placesMark } from '../map/marks/places.ts';
  import ReadOut from '../map/ReadOut.svelte';
  import type { Scene } from '../map/scene.ts';
  import { ChosenPlace } from '../places/chosen-place.svelte.ts';
  import DrawingBar from '../places/DrawingBar.svelte';
  import { extentOf, nearestWithin, placeAt, placesOnGrid } from '../places/place-geometry.ts';
  import GaugeCharts from '../places/GaugeCharts.svelte';
  import MapMaxima from '../places/MapMaxima.svelte';
  import PlaceCharts from '../places/PlaceCharts.svelte';
  import PlaceDetail from '../places/PlaceDetail.svelte';
  import PlacesSection from '../places/PlacesSection.svelte';
  import { chooseGauge, gaugeAt } from '../places/spot-place.ts';
  import SpotFrame from '../places/SpotFrame.svelte';
  import SpotSeries from '../places/SpotSeries.svelte';
  import SpotReview from '../places/SpotReview.svelte';
  import { TotalsReview } from '../places/totals-review.svelte.ts';
  import { yardsticksOf } from '../places/yardsticks.ts';
  import YardsticksDialog from '../places/YardsticksDialog.svelte';
  import MapToolbar from '../shell/MapToolbar.svelte';
  import AmountsSection from '../scan/AmountsSection.svelte';
  import { PRODUCT_HINTS, TOTAL_GROUPS } from '../shell/product-words.ts';
  import Workspace from '../shell/Workspace.svelte';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { hasTotal, stormExtent, stormRadar, stormWindow } from '../storms/storm-scene.ts';
  import { StormTimeline } from '../timeline/storm-timeline.svelte.ts';
  import WindowTimeline from '../timeline/WindowTimeline.svelte';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import Status from '../ui/Status.svelte';
  import { windowText } from '../units/times.ts';
  import GaugesSection from './GaugesSection.svelte';
  import { isSlow, productsFor, totalBadges, totalLayer, totalTitle, totalValues } from './total-layer.ts';
  import WindowSection from './WindowSection.svelte';

  const { storm }: { storm: Storm } = $props();
  const MAIN = { aloft: 'Uncorrected', surface: 'Surface', difference: 'Difference', swipe: 'Swipe' };
  const REACH_PX = 8;

  const times = new StormTimeline(() => storm);
  const selection = $derived(session.selectionOf(storm));
  const total = new Query(
    () =>
      hasTotal(storm)
        ? {
            storms: [storm],
            request: { selection, choice: session.totalProduct },
            held: session.dragging && isSlow(session.totalProduct),
          }
        : null,
    ({ selection, choice }) => api.total({ selection, products: productsFor(choice) }),
  );
  const gauges = new Query(() => {
    if (!session.gauges || !hasTotal(storm)) return null;
    const request = {
      selection: { ...selection, adjustTo: undefined, adjust: undefined },
      gauges: session.gauges,
    };
    return { storms: [storm], request, held: session.dragging || total.loading };
  }, api.gaugeCheck);

  $effect(() => {
    if (!total.loading) times.fillIn();
  });

  let pointer = $state.raw<LatLon | null>(null);
  let corners = $state.raw<LatLon[] | null>(null);
  let map = $state<MapView>();
  let drawingBar = $state<DrawingBar>();
  const answer = $derived(total.shown?.value);
  const choice = $derived(total.shown?.request.choice ?? session.totalProduct);
  // The colours keep their meaning while the window is dragged.
  let maxDepthMm: number | undefined;
  const raster = $derived.by(() => {
    const layer = answer ? totalLayer(answer, choice) : null;
    if (!session.dragging) maxDepthMm = layer?.maxDepthMm;
    return layer && { ...layer, maxDepthMm };
  });
  const extent = $derived(stormExtent(storm, answer?.grid));
  const places = $derived(answer ? placesOnGrid(library.places, answer.grid) : []);
  const { spot, placeId } = $derived(session.focus);
  const place = $derived(places.find(({ id }) => id === placeId));
  const review = new TotalsReview(
    () => storm,
    () => extent,
  );
  const chosen = new ChosenPlace(
    () => storm,
    () => place,
  );
  const marks = $derived([
    ...(preferences.places && places.length > 0 ? [placesMark(places, placeId)] : []),
    ...(preferences.places && gauges.current
      ? [
          gaugesMark(
            gauges.current.gauges,
            !review.mapped && raster?.info.scale === 'depth' && !choice.startsWith('max'),
          ),
        ]
      : []),
    ...(corners ? [draftMark(corners)] : spot ? [spotMark(spot, null)] : []),
  ]);
  const gaugePlaces = $derived(gauges.shown?.value.gauges);
  const spotGauge = $derived(gaugeAt(gaugePlaces, spot));
  const keepClear = $derived(preferences.places ? [...namePlaces(places), ...(gaugePlaces ?? [])] : []);
  const scene: Scene = $derived({
    title: totalTitle(choice),
    subtitle: answer ? windowText(answer.summary.window) : storm.name,
    hint: PRODUCT_HINTS[choice],
    badges: totalBadges(storm, answer?.summary),
    raster,
    radar: stormRadar(storm),
    marks,
    keepClear,
  });

  function onpick(at: LatLon, metresPerPixel: number): void {
    const reachM = REACH_PX * metresPerPixel;
    if (!corners) {
      const gauge = preferences.places ? nearestWithin(gaugePlaces ?? [], at, reachM) : undefined;
      if (gauge) return chooseGauge(gauge);
      const place = preferences.places ? placeAt(places, at, reachM) : undefined;
      // A second click within the chosen catchment asks for the spot itself.
      const isNew = place && place.id !== placeId;
      Object.assign(session.focus, { placeId: isNew ? place.id : null, spot: isNew ? null : at });
    } else if (corners.length > 2 && Math.hypot(...offsetM(corners[0], at)) < reachM) drawingBar?.finish();
    else corners = [...corners, at];
  }

  function gridOnScreen(): ExportSubject['raster'] {
    if (review.mapped)
      return (
        review.ofMap.current?.map?.layers[review.mapped] && {
          kind: 'exceedance',
          selection,
          product: review.mapped,
          ...yardsticksOf(storm.id),
        }
      );
    return total.current && raster
      ? { kind: 'total', selection, product: choice === 'swipe' ? 'surface' : choice }
      : undefined;
  }

  offerExport(() => ({ notes: total.current?.summary, raster: gridOnScreen(), selection }));
</script>

<Workspace {storm}>
  {#snippet toolbar()}
    <MapToolbar
      bind:product={review.product}
      main={MAIN}
      products={{ ...TOTAL_PRODUCTS, ...review.products }}
      groups={TOTAL_GROUPS}
      {extent}
    />
  {/snippet}
  <MapView
    bind:this={map}
    scene={review.scene(scene)}
    {extent}
    camera={session.focus.camera}
    stale={review.mapped
      ? review.ofMap.loading || total.loading
      : total.loading && (!session.dragging || isSlow(choice))}
    onhover={(at) => (pointer = at)}
    {onpick}
    onenter={corners ? () => drawingBar?.finish() : undefined}
  >
    {#snippet status()}
      {#if !hasTotal(storm)}<p class="error">
          A total needs at least two scans, and this storm has one.
        </p>{/if}
      <Status query={review.mapped && total.current ? review.ofMap : total} waiting="Adding up…" />
    {/snippet}
    {#if pointer && total.current}<ReadOut
        at={pointer}
        facts={{ ...review.valuesAt(pointer), ...totalValues(total.current, choice, pointer) }}
      />{/if}
    {#if corners}<DrawingBar bind:this={drawingBar} bind:corners />{/if}
  </MapView>
  {#snippet timeline()}
    {#if place && !corners}<PlaceCharts
        {storm}
        {selection}
        {place}
        {chosen}
      />{:else if spotGauge && session.gauges && !corners}<GaugeCharts
        {storm}
        {selection}
        gauges={session.gauges}
        gauge={spotGauge}
      />{/if}
    {#if hasTotal(storm)}<WindowTimeline timeline={times} />{/if}
  {/snippet}
  {#snippet inspector()}
    {#if hasTotal(storm)}
      {#if spot}<SpotFrame
          {spot}
          gauge={spotGauge}
          isGaugeStale={gauges.loading}
          method={answer?.summary.method}
        >
          <SpotSeries {storm} {spot} {selection} gauge={spotGauge?.name} />
          <SpotReview {storm} {spot} {review} isGauge={spotGauge !== undefined} />
        </SpotFrame>{/if}
      {#if place}<PlaceDetail {place} {chosen} {review} />{/if}
      <WindowSection whole={stormWindow(storm)} total={answer} {choice} stale={total.loading} />
      {#if answer}
        <MapMaxima {review} />
        <PlacesSection
          {storm}
          {selection}
          {places}
          known={answer.summary.warnings}
          onchoose={(place) => map?.bringIntoView(extentOf(place))}
          ondraw={() => (corners = [])}
        />
      {/if}
      <GaugesSection
        stormId={storm.id}
        query={gauges}
        method={answer?.summary.method}
        known={answer?.summary}
      />
      {#if answer}<AmountsSection changes={answer.summary.amounts} stale={total.loading} />{/if}
      {#if answer?.summary.assumptions.length}
        <div id="assumed">
          <Section title="Assumed" stale={total.loading}>
            <Notes notes={{ assumptions: answer.summary.assumptions }} />
          </Section>
        </div>
      {/if}
    {:else}
      <Section title="No total yet">
        <p>
          One scan gives a rate, not a depth. Scans of this radar from just before or after will join this
          storm.
        </p>
        <button class="button" onclick={() => importer.choose('files')}>Import more scans…</button>
      </Section>
    {/if}
  {/snippet}
</Workspace>
{#if review.isEditing}<YardsticksDialog stormId={storm.id} onclose={() => (review.isEditing = false)} />{/if}
