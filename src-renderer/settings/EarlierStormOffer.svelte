<script lang="ts">
  // Storms that an earlier release stored keep their numbers until their owner has been asked, once.
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Section from '../ui/Section.svelte';

  const { storm }: { storm: Storm } = $props();

  /** What the library's upgrade turned off. */
  const HELD_BACK = ['amounts', 'terrain'] as const;

  const waiting = $derived(
    library.storms.filter(
      ({ id, settings }) =>
        preferences.earlierStorms.includes(id) && HELD_BACK.some((key) => settings[key] === 'off'),
    ),
  );

  async function turnOn(storms: Storm[]): Promise<void> {
    await attempt(async () => {
      for (const { id, settings } of storms) {
        const kept = Object.entries(settings).filter(([key]) => !HELD_BACK.some((held) => held === key));
        await api.setSettings({ stormId: id, settings: Object.fromEntries(kept) });
        preferences.earlierStorms = preferences.earlierStorms.filter((other) => other !== id);
      }
    });
    await library.refresh();
  }
</script>

{#if waiting.some(({ id }) => id === storm.id)}
  <Section title="New corrections">
    <p>
      An earlier version stored this storm. Fallstreak can now let rain fall to the real terrain, and correct
      a radar's amounts for blocked beams, attenuation and the bright band. Its totals would change.
    </p>
    <div class="row">
      <button class="button" onclick={() => turnOn([storm])}>Turn on</button>
      {#if waiting.length > 1}
        <button class="button" onclick={() => turnOn(waiting)}>Turn on for all {waiting.length}</button>
      {/if}
      <button class="button" onclick={() => (preferences.earlierStorms = [])}>Leave off</button>
    </div>
  </Section>
{/if}

<style>
  .row {
    flex-wrap: wrap;
  }
</style>
