<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isAmountNote } from '../../src-core/model/amounts.ts';
  import SettingLinks from '../settings/SettingLinks.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import { altitudeText, fixed, positionText, quantity } from '../units/quantities.ts';
  import { capitalised, METHOD_LABELS } from '../units/window-words.ts';
  import AmountsSection from './AmountsSection.svelte';
  import LearnedSection from './LearnedSection.svelte';
  import type { ScanLayers } from './scan-cache.ts';
  import { isUncorrected } from './scan-layer.ts';
  import WindSection from './WindSection.svelte';

  const { answer, stale, children }: { answer: ScanLayers; stale: boolean; children: Snippet } = $props();
  const { report, scan, grid } = $derived(answer);
  const { budget } = $derived(report);
  const elevations = $derived(scan.sweeps.map((sweep) => sweep.elevationDeg));
  const assumptions = $derived(report.assumptions.filter((note) => !isAmountNote(note)));
  /** A composite has no antenna, and its site lies at sea level unless one was given. */
  const windBase = $derived.by(() => {
    if (elevations.length > 0 || report.radars) return 'the antenna';
    if (scan.site.altitudeM) return 'the site';
    return report.wind.source === 'sounding' ? 'sea level' : 'the ground';
  });
  const MOST_FILES = 3;

  const share = (partM3H: number): string => `${fixed((100 * partM3H) / budget.aloftM3H, 1)} %`;
</script>

{@render children()}
<Section
  title={report.corrected
    ? METHOD_LABELS[report.method]
    : isUncorrected(answer)
      ? 'Not corrected'
      : 'No rain to correct'}
  {stale}
>
  {#if budget.aloftM3H > 0}<p>{capitalised(report.meaning)}</p>{/if}
  <Notes notes={{ warnings: report.warnings }} />
  <SettingLinks warnings={report.warnings} />
  {#if report.corrected}
    <Facts
      facts={{
        'Mean drift': quantity(report.meanDriftM, 'm'),
        'Mean fall time': quantity(report.meanFallTimeS, 's'),
        'Lost to evaporation': budget.evaporatedM3H > 0 && share(budget.evaporatedM3H),
      }}
    />
    {#if report.lean !== null}
      <p class="muted">
        Rain trails its moving echo by {fixed(report.lean * 100, 0)} % of what the wind alone would give.
      </p>
    {/if}
  {/if}
</Section>
<AmountsSection changes={report.amounts} {stale} />
<WindSection wind={report.wind} above={windBase} isMosaic={Boolean(report.radars)} {stale} />
{#if assumptions.length > 0}<Section title="Assumed" {stale}><Notes notes={{ assumptions }} /></Section>{/if}
<LearnedSection lessons={report.learned} {stale} />
{#if budget.aloftM3H > 0}
  <Section title="Water budget" {stale} folded>
    <Facts
      facts={{
        Aloft: quantity(budget.aloftM3H / 3600, 'm³/s'),
        Landed: share(budget.landedM3H),
        Evaporated: share(budget.evaporatedM3H),
        'Left the grid': share(budget.leftGridM3H),
      }}
    />
  </Section>
{/if}
<Section title="Source" {stale}>
  <Facts
    facts={{
      [report.radars ? 'Radars' : elevations.length > 0 ? 'Radar' : 'Site']: (
        report.radars ?? [scan.site.id, scan.site.name]
      )
        .filter(Boolean)
        .join(', '),
      [report.radars ? 'Centre' : 'Position']: positionText(scan.site),
      Antenna: elevations.length > 0 && `${altitudeText(scan.site.altitudeM)} above sea level`,
      Format: scan.format,
      Sweeps:
        elevations.length > 0 &&
        `${elevations.length}, from ${Math.min(...elevations)}° to ${Math.max(...elevations)}°`,
      Grid: `${grid.columns} × ${grid.rows}, ${grid.crs.name}`,
      Files:
        scan.files.slice(0, MOST_FILES).join(', ') +
        (scan.files.length > MOST_FILES ? ` and ${scan.files.length - MOST_FILES} more` : ''),
    }}
  />
</Section>
