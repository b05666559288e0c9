<script lang="ts">
  import ReaderQuestion from './attachments/ReaderQuestion.svelte';
  import CheckView from './check/CheckView.svelte';
  import CompareView from './compare/CompareView.svelte';
  import ExportDialog from './export/ExportDialog.svelte';
  import DropZone from './import/DropZone.svelte';
  import Start from './import/Start.svelte';
  import ScanView from './scan/ScanView.svelte';
  import { listenToDesktop, onShortcut } from './shell/commands.ts';
  import Header from './shell/Header.svelte';
  import { library } from './state/library.svelte.ts';
  import { attempt, messages } from './state/messages.svelte.ts';
  import { isDark, preferences } from './state/preferences.svelte.ts';
  import { session } from './state/session.svelte.ts';
  import Sidebar from './storms/Sidebar.svelte';
  import { shortName } from './storms/storm-scene.ts';
  import TotalsView from './totals/TotalsView.svelte';
  import Confirmation from './ui/Confirmation.svelte';
  import Messages from './ui/Messages.svelte';

  const COMPONENTS = { scan: ScanView, totals: TotalsView, compare: CompareView, check: CheckView };
  const View = $derived(COMPONENTS[preferences.view]);

  const refreshFiles = (): void => void (library.fault || attempt(() => library.refreshFiles()));
  void library.refresh().then(refreshFiles);
  listenToDesktop();
  $effect(() => session.rememberWindow());
  $effect(() => messages.keepToScene());
  $effect.pre(() => {
    document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
    document.title = session.storm ? `${shortName(session.storm)} – Fallstreak` : 'Fallstreak';
  });
</script>

<svelte:window
  onkeydown={onShortcut}
  onfocus={refreshFiles}
  onpagehide={() => library.finishDeletionsOnLeaving()}
/>

<div class="app">
  <Header />
  {#if library.fault}<p class="fault" role="alert">{library.fault}</p>{/if}
  <div class="body">
    {#if session.storm}
      <Sidebar />
      <View storm={session.storm} />
      <!-- An import may open another storm, which must not slip into a loop or a report under way. -->
      {#key session.storm.id}{#if session.exportOpen}<ExportDialog storm={session.storm} />{/if}{/key}
    {:else if library.loaded}
      <Start />
    {/if}
  </div>
</div>
<DropZone />
<ReaderQuestion />
<Confirmation />
<Messages />

<style>
  .app {
    display: flex;
    flex-direction: column;
    min-width: 900px;
    height: 100vh;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .fault {
    padding: 6px 14px;
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
