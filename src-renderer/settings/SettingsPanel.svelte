<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import {
    defaultTextOf,
    effectiveSettings,
    SETTING_FIELDS,
    SETTING_KEYS,
    settingErrors,
  } from '../../src-core/model/settings.ts';
  import type { SettingErrors, SettingKey, SettingsText } from '../../src-core/model/settings.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import AttachmentList from '../attachments/AttachmentList.svelte';
  import GaugePicker from '../attachments/GaugePicker.svelte';
  import { loadFiles } from '../attachments/loading.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt, messages } from '../state/messages.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Section from '../ui/Section.svelte';
  import { PLAIN_HELP, settingGroups } from './layout.ts';
  import type { SettingGroups } from './layout.ts';
  import { presetOf, PRESETS, withPreset } from './presets.ts';
  import SettingRow from './SettingRow.svelte';

  const { storm }: { storm: Storm } = $props();
  const { common, expert } = $derived(settingGroups(storm));

  /** What was typed, until the library has taken it. */
  let draft = $state.raw<SettingsText | null>(null);
  let errors = $state.raw<SettingErrors>({});
  const settings = $derived(draft ?? storm.settings);
  const faulty = $derived(SETTING_KEYS.filter((key) => errors[key]));
  const expertKeys = $derived(expert.flatMap(([, keys]) => keys));
  const expertChanged = $derived(expertKeys.filter((key) => settings[key]).length);
  let isUnfolded = $state(false);
  let saved = Promise.resolve();

  $effect.pre(() => {
    if (expertKeys.some((key) => errors[key] ?? key === session.soughtSetting)) isUnfolded = true;
  });

  $effect(() => () => (session.soughtSetting = null));

  function apply(next: SettingsText): void {
    const stormId = storm.id;
    draft = next;
    errors = settingErrors(next);
    if (Object.keys(errors).length > 0) return;
    const save = async (): Promise<void> => {
      if (draft !== next) return;
      const answer = await attempt(() => api.setSettings({ stormId, settings: next }));
      await library.refresh();
      if (draft !== next) return;
      errors = answer?.errors ?? {};
      if (Object.keys(errors).length === 0) draft = null;
    };
    saved = saved.then(save);
  }

  function reset(): void {
    const { id: stormId, settings: before } = storm;
    apply({});
    messages.offerUndo('Settings reset', async () => {
      await saved;
      await attempt(() => api.setSettings({ stormId, settings: before }));
      await library.refresh();
    });
  }

  function set(key: SettingKey, text: string): void {
    const others = Object.fromEntries(Object.entries(settings).filter(([other]) => other !== key));
    const given = { ...others, [key]: text };
    // A default that is spelt out stays where giving it has an effect, as a Z-R relation has.
    const [spelt, unspelt] = [given, others].map((one) => JSON.stringify(effectiveSettings(one)));
    apply(spelt === unspelt ? others : given);
  }
</script>

<div class="stack top">
  <div class="row">
    <h2 class="grow clip">Settings of this storm</h2>
    <button class="button icon" aria-label="Close settings" onclick={() => (session.settingsOpen = false)}>
      <X />
    </button>
  </div>
  <div class="row">
    <label for="preset" class="muted">Preset</label><select
      class="grow"
      id="preset"
      value={presetOf(settings) ?? ''}
      onchange={({ currentTarget }) => apply(withPreset(settings, currentTarget.value))}
    >
      <option value="" disabled hidden>Custom</option>
      {#each Object.keys(PRESETS) as name (name)}<option>{name}</option>{/each}
    </select>
    <button class="button" disabled={Object.keys(settings).length === 0} onclick={reset}> Reset all </button>
  </div>
  {#if faulty.length > 0}
    <p class="error" role="alert">
      Not applied: {faulty
        .map((key) => `${settings[key] ? 'mend' : 'give'} “${SETTING_FIELDS[key].label}”`)
        .join(' and ')}.
    </p>
  {/if}
</div>
{#snippet rows(groups: SettingGroups)}
  {#each groups as [group, keys] (group)}
    <Section title={group}>
      {#each keys as key (key)}
        <SettingRow
          field={{
            ...SETTING_FIELDS[key],
            defaultText: defaultTextOf(key, settings),
            help: PLAIN_HELP[key] ?? SETTING_FIELDS[key].help,
          }}
          text={settings[key] ?? ''}
          error={errors[key]}
          sought={session.soughtSetting === key}
          onchange={(text) => set(key, text)}
        />
      {/each}
    </Section>
  {/each}
{/snippet}
{@render rows(common)}
<details bind:open={isUnfolded}>
  <summary>
    Expert settings {#if expertChanged > 0}<span class="badge">{expertChanged} changed</span>{/if}
  </summary>
  {@render rows(expert)}
</details>
<Section title="Gauges"><GaugePicker /></Section>
<Section title="Points and catchments">
  <button class="button" onclick={() => loadFiles('places')}>Load points or catchments…</button>
  <p class="muted">
    GeoJSON, KML, KMZ, a GeoPackage or a shapefile: its zip, or its .shp, .dbf and .prj together.
  </p>
</Section>
{#if library.attachments.length > 0}<Section title="Files in the library"><AttachmentList /></Section>{/if}

<style>
  .top {
    position: sticky;
    z-index: 1;
    top: 0;
    gap: 4px;
    padding: 6px 14px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  details {
    border-bottom: 1px solid var(--line);
  }
  summary {
    padding: 10px 14px;
    color: var(--text);
    font-size: inherit;
    font-weight: 600;
  }
  .icon {
    margin-right: -7px;
  }
</style>
