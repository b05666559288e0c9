<script lang="ts">
  import { effectiveSettings, SETTING_FIELDS } from '../../src-core/model/settings.ts';
  import type { SettingField, SettingKey } from '../../src-core/model/settings.ts';
  import DepthDuration from '../charts/DepthDuration.svelte';
  import GaugeChart from '../charts/GaugeChart.svelte';
  import Hyetograph from '../charts/Hyetograph.svelte';
  import GaugeScores from '../check/GaugeScores.svelte';
  import GaugeTable from '../check/GaugeTable.svelte';
  import SweepScores from '../check/SweepScores.svelte';
  import TwoRadarScores from '../check/TwoRadarScores.svelte';
  import AccountTable from '../places/AccountTable.svelte';
  import GreatestDepths from '../places/GreatestDepths.svelte';
  import PlacesTable from '../places/PlacesTable.svelte';
  import RankingTable from '../places/RankingTable.svelte';
  import { library } from '../state/library.svelte.ts';
  import { shortName } from '../storms/storm-scene.ts';
  import { totalBadges } from '../totals/total-layer.ts';
  import TotalStatistics from '../totals/TotalStatistics.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notes from '../ui/Notes.svelte';
  import { notesBeyond } from '../ui/notes-beyond.ts';
  import { positionText } from '../units/quantities.ts';
  import { windowText } from '../units/times.ts';
  import { counted, METHOD_LABELS } from '../units/window-words.ts';
  import type { ReportContent } from './report-content.ts';
  import Summary from './Summary.svelte';

  const {
    storm,
    total,
    maps,
    places,
    featured,
    review,
    account,
    gaugeSeries,
    sweeps,
    twoRadars,
    gauges,
    warnings,
  }: ReportContent = $props();
  const { summary } = $derived(total);

  function settingLine([key, text]: [string, string]): [string, string] {
    const { label, unit, file }: SettingField = SETTING_FIELDS[key as SettingKey];
    const attachment = file && library.attachments.find(({ id }) => id === text);
    return [label, attachment ? attachment.name : unit && /\d$/.test(text) ? `${text} ${unit}` : text];
  }
</script>

<main class="stack">
  <h1>{shortName(storm)}</h1>
  <p>
    {windowText(summary.window)} · {storm.site.id}, {positionText(storm.site)} · {counted(
      summary.scanCount,
      'scan',
    )} · {METHOD_LABELS[summary.method]}
  </p>
  <p class="row">
    {#each totalBadges(storm, summary) as { text, tone } (text)}<span class="badge {tone}">
        {text}
      </span>{/each}
  </p>
  {#if review?.map}<Summary map={review.map} places={review.places} />{/if}
  {#if storm.notes}<p class="notes">{storm.notes}</p>{/if}
  <Notes notes={{ warnings: [...summary.warnings, ...warnings] }} />
  <h2>Totals</h2>
  <TotalStatistics {total} />
  {#each maps as { title, address } (title)}<img src={address} alt="Map: {title}" />{/each}
  {#if review?.map?.greatest.length}
    <h2>Heaviest rain on the map</h2>
    <GreatestDepths place={review.map} window={review.window} />
    <DepthDuration places={[review.map]} table={review.table} width={680} height={220} />
  {/if}
  {#if places.length > 0}
    <h2>Points and catchments</h2>
    {#if review}<RankingTable {review} />{:else}<PlacesTable series={places} />{/if}
    <div class="charts">
      {#each featured as series, index (index)}
        <div>
          <h3 class="clip">{series.name}</h3>
          <Hyetograph {series} width={330} />
        </div>
      {/each}
    </div>
  {/if}
  {#if account}
    <h2>How the totals came about</h2>
    {#each account.places as place, index (index)}
      <section class="stack whole" aria-label="Steps at {place.name}">
        <h3 class="clip">{place.name}</h3>
        <AccountTable {place} printed />
      </section>
    {/each}
  {/if}
  {#if sweeps}
    <h2>Check against the lowest sweep, over the whole storm</h2>
    <SweepScores summary={sweeps} />
  {/if}
  {#if twoRadars}
    <h2>Check against another radar, over the whole storm</h2>
    <TwoRadarScores check={twoRadars} printed />
  {/if}
  {#if gauges}
    <h2>Check against gauges</h2>
    <GaugeScores check={{ ...gauges, ...notesBeyond(gauges, summary) }} method={summary.method} printed />
    <GaugeTable gauges={gauges.gauges} method={summary.method} adjust={summary.adjustment?.method} />
    {#each gaugeSeries?.gauges ?? [] as gauge, index (index)}
      <section class="whole" aria-label="Gauge {gauge.name}">
        <h3 class="clip">{gauge.name}</h3>
        <GaugeChart {gauge} window={summary.window} adjusted={Boolean(summary.adjustment)} width={330} />
      </section>
    {/each}
  {/if}
  {#if summary.assumptions.length > 0}
    <h2>Assumed</h2>
    <Notes notes={{ assumptions: summary.assumptions }} />
  {/if}
  <h2>Settings</h2>
  <Facts facts={Object.fromEntries(Object.entries(effectiveSettings(storm.settings)).map(settingLine))} />
</main>

<style>
  main {
    gap: 10px;
    max-width: 732px;
    padding-inline: 16px;
    margin: 32px auto;
    overflow-wrap: anywhere;
    print-color-adjust: exact;
  }
  h1 {
    font-size: 22px;
  }
  h2 {
    margin-top: 18px;
    padding-bottom: 4px;
    border-bottom: 1px solid var(--line-strong);
    font-size: 16px;
    break-after: avoid;
  }
  img {
    /* The picture's own margin hangs outside the text's. */
    width: 104.7%;
    margin-inline: -2.35%;
  }
  .notes {
    white-space: pre-wrap;
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 14px 20px;
  }
  .charts > div,
  .whole,
  main > :global(table) {
    break-inside: avoid;
  }
</style>
