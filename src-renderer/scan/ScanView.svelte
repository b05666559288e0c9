<script lang="ts">
  import type { LatLon } from '../../src-core/model/grid.ts';
  import { SCAN_PRODUCTS } from '../../src-core/model/products.ts';
  import type { SectionLine } from '../../src-core/model/section.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { offerExport } from '../export/subject.svelte.ts';
  import MapView from '../map/MapView.svelte';
  import { driftMark, spotMark, windMark } from '../map/marks/motion.ts';
  import { namePlaces, placesMark } from '../map/marks/places.ts';
  import ReadOut from '../map/ReadOut.svelte';
  import type { Scene } from '../map/scene.ts';
  import { placesOnGrid } from '../places/place-geometry.ts';
  import MapToolbar from '../shell/MapToolbar.svelte';
  import { SCAN_GROUPS } from '../shell/product-words.ts';
  import Workspace from '../shell/Workspace.svelte';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { stormExtent } from '../storms/storm-scene.ts';
  import ScanTimeline from '../timeline/ScanTimeline.svelte';
  import { StormTimeline } from '../timeline/storm-timeline.svelte.ts';
  import Status from '../ui/Status.svelte';
  import ArrowSwitches from './ArrowSwitches.svelte';
  import { fetchScan, prefetch } from './scan-cache.ts';
  import type { ScanRequest } from './scan-cache.ts';
  import { isOffered, productsFor, scanLayer, scanValues } from './scan-layer.ts';
  import type { ScanChoice } from './scan-layer.ts';
  import { scanCaption } from './scan-caption.ts';
  import { scanChoicesOf, shownMoment, shownTilt } from './scan-choices.svelte.ts';
  import ScanInspector from './ScanInspector.svelte';
  import LineHandles from './section/LineHandles.svelte';
  import LinePrompt from './section/LinePrompt.svelte';
  import { SectionTool } from './section/section-tool.svelte.ts';
  import SectionPanel from './section/SectionPanel.svelte';
  import SectionSwitch from './section/SectionSwitch.svelte';
  import SpotSection from './SpotSection.svelte';
  import TiltSelect from './TiltSelect.svelte';

  const { storm }: { storm: Storm } = $props();
  const MAIN = { aloft: 'Aloft', surface: 'Surface', difference: 'Difference', swipe: 'Swipe' };
  const PREFETCHED = [1, -1, 2, 3];

  const times = new StormTimeline(() => storm);
  const index = $derived(times.nearest(session.focus.timeMs ?? -Infinity));
  const scanId = $derived(times.scans[index]?.id);
  const about = <T,>(request: T | false): { storms: Storm[]; request: T } | null =>
    scanId !== undefined && request ? { storms: [storm], request } : null;
  const choices = $derived(scanChoicesOf(session.focus));
  const moment = $derived(shownMoment(storm));
  const requestFor = (id: number): ScanRequest & { choice: ScanChoice } => {
    const choice = session.scanProduct;
    const tilt = shownTilt(storm);
    return { scanId: id, revision: storm.revision, products: productsFor(choice), tilt, choice };
  };

  const scan = new Query(() => about(requestFor(scanId)), fetchScan);
  const arrows = new Query(
    () => about((preferences.windArrows || preferences.driftArrows) && { scanId }),
    api.scanArrows,
  );
  const trace = new Query(
    () => about(session.focus.spot ? { scanId, at: session.focus.spot } : false),
    api.traceFall,
  );
  const section = new SectionTool(
    () => storm,
    (offset) => times.scans[index + offset]?.id,
  );

  $effect(() => {
    if (scan.loading) return;
    const neighbours = PREFETCHED.flatMap((offset) => times.scans[index + offset] ?? []);
    return prefetch(neighbours.map(({ id }) => requestFor(id)));
  });

  $effect(() => {
    if (!scan.loading) times.fillIn();
  });

  let pointer = $state.raw<LatLon | null>(null);
  const answer = $derived(scan.shown?.value);
  const choice = $derived(scan.shown?.request.choice ?? session.scanProduct);
  const raster = $derived(answer ? scanLayer(answer, choice) : null);
  const extent = $derived(stormExtent(storm, answer?.grid));
  const places = $derived(preferences.places && answer ? placesOnGrid(library.places, answer.grid) : null);
  const keepClear = $derived([
    ...namePlaces(places ?? []),
    ...(choices.line ? [choices.line.from, choices.line.to] : []),
    ...(session.focus.spot ? [session.focus.spot] : []),
  ]);
  const marks = $derived([
    ...(places?.length ? [placesMark(places, null)] : []),
    ...(preferences.windArrows && arrows.current ? [windMark(arrows.current)] : []),
    ...(preferences.driftArrows && arrows.current ? [driftMark(arrows.current)] : []),
    ...(session.focus.spot
      ? [spotMark(session.focus.spot, trace.current?.rateAloftMmH === 0 ? null : trace.current)]
      : []),
    ...section.marks,
  ]);
  const offered = <T,>(named: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(named).filter(([key]) => isOffered(key, session.scanProduct, answer)));
  const openSection = (line: SectionLine): void => section.cut(line, extent);

  const scene: Scene = $derived({ ...scanCaption(storm, choice, answer), raster, marks, keepClear });

  offerExport(() => ({
    notes: scan.current?.report,
    raster:
      scan.current && raster
        ? {
            kind: 'scan',
            scanId,
            product: choice === 'swipe' ? 'surface' : choice,
            tilt: scan.shown?.request.tilt,
          }
        : undefined,
    selection: session.wholeOf(storm),
  }));
</script>

<Workspace {storm}>
  {#snippet toolbar()}
    <MapToolbar
      bind:product={session.scanProduct}
      main={MAIN}
      products={offered(SCAN_PRODUCTS)}
      groups={Object.fromEntries(Object.entries(SCAN_GROUPS).map(([name, group]) => [name, offered(group)]))}
      {extent}
    >
      <ArrowSwitches />
      <SectionSwitch {choices} />
    </MapToolbar>
  {/snippet}
  <div class="split" class:open={choices.line}>
    <MapView
      {scene}
      {extent}
      camera={session.focus.camera}
      stale={scan.loading}
      onhover={(at) => (pointer = at)}
      onpick={(at) => (session.focus.spot = at)}
    >
      {#snippet status()}
        {#if moment && answer}<TiltSelect
            bind:tilt={choices.tilt}
            {moment}
            sweeps={answer.scan.sweeps}
          />{/if}
        <Status query={scan} waiting="Computing…" />
        {#if scan.current && !raster}
          <p class="error">This scan holds no data for this layer.</p>
        {/if}
        {#if scan.current}<Status query={arrows} waiting="Drawing the arrows…" />{/if}
        {#if arrows.current?.length === 0}<p class="muted">No wind is known, so there are no arrows.</p>{/if}
      {/snippet}
      {#snippet handles(frame)}
        <LineHandles
          {frame}
          line={choices.line}
          drawing={choices.drawing}
          bind:draft={section.draft}
          onchange={openSection}
        />
      {/snippet}
      {#if choices.drawing}<LinePrompt
          {scanId}
          online={openSection}
          oncancel={() => (choices.drawing = false)}
        />{/if}
      {#if pointer && scan.current}<ReadOut
          at={pointer}
          facts={scanValues(scan.current, choice, pointer)}
        />{/if}
    </MapView>
    {#if choices.line}<SectionPanel
        {storm}
        {choices}
        query={section.query}
        onpoint={(at) => (section.pointed = at)}
      />{/if}
  </div>
  {#snippet timeline()}<ScanTimeline
      timeline={times}
      {index}
      ready={!scan.loading && !arrows.loading && !section.query.loading}
    />{/snippet}
  {#snippet inspector()}
    {#if answer}
      <ScanInspector {answer} stale={scan.loading}>
        {#if session.focus.spot}
          <SpotSection {storm} spot={session.focus.spot} {answer} stale={scan.loading} {trace} />
        {/if}
      </ScanInspector>
    {/if}
  {/snippet}
</Workspace>

<style>
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  .open {
    grid-template-rows: minmax(0, 2fr) minmax(0, 3fr);
  }
</style>
