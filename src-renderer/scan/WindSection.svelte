<script lang="ts">
  import type { WindReport } from '../../src-core/model/correction.ts';
  import { speedAndDirection } from '../../src-core/model/wind.ts';
  import type { MotionSource, WindSource } from '../../src-core/model/wind.ts';
  import { session } from '../state/session.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Section from '../ui/Section.svelte';
  import { windText } from '../units/quantities.ts';
  import WindProfile from './WindProfile.svelte';

  interface Props {
    wind: WindReport;
    above: string;
    /** A mosaic shows one radar's wind, and its first assumption says whose. */
    isMosaic: boolean;
    stale: boolean;
  }
  const { wind, above, isMosaic, stale }: Props = $props();

  const SOURCES: Record<WindSource, string> = {
    given: 'Given in the settings or the file',
    doppler: "This scan's Doppler velocities",
    neighbour: 'A neighbouring scan',
    model: 'The weather model',
    sounding: 'The sounding',
    'echo-motion': "The echo's motion",
    none: 'None',
  };
  const MOTION_SOURCES: Record<MotionSource, string | null> = {
    scans: 'Neighbouring scans',
    sweeps: "This scan's sweeps",
    'mean-wind': 'The mean wind',
    none: null,
  };
  const levels = $derived(wind.levels.map((level) => ({ ...level, ...speedAndDirection(level) })));
</script>

<Section title="Wind" {stale}>
  {#if isMosaic}<p class="muted">{wind.assumptions[0]}</p>{/if}
  <Facts
    facts={{
      Source: SOURCES[wind.source],
      [wind.source === 'model' ? 'Model' : 'Filled in from']: wind.model,
      Wind: levels.length === 1 && windText(levels[0]),
      'Velocity sign': wind.signReversed && 'Reversed in the file; corrected',
      'Echo motion': wind.motion && windText(wind.motion),
      'Motion from': MOTION_SOURCES[wind.motionSource],
    }}
  />
  {#if levels.length > 1}<WindProfile {levels} {above} />{/if}
  {#if wind.source === 'none'}
    <button class="button" onclick={() => session.openSetting('wind')}>Give a wind or a sounding…</button>
  {/if}
</Section>
