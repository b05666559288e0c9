<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import icon from '../../resources/icons/icon.svg';
  import { library } from '../state/library.svelte.ts';
  import { importer } from './importer.svelte.ts';
  import Progress from './Progress.svelte';
</script>

<main>
  <div class="card">
    <div class="stack invitation">
      <img src={icon} alt="" width="56" height="56" />
      <h2>Drop radar files or a folder here</h2>
      <p>Fallstreak finds the wind in them and puts the rain where it lands. There is nothing to fill in.</p>
      <div class="row">
        <button class="button primary" onclick={() => importer.choose('folder')}>
          <FolderOpen />Open a folder…
        </button>
        <button class="button" onclick={() => importer.choose('files')}>Open files…</button>
        <button class="button" onclick={() => importer.openSample()}>Open the sample storm</button>
      </div>
      <p class="muted">
        NEXRAD Level II and III, ODIM HDF5, CfRadial, IRIS, Rainbow, GAMIC, KNMI, MRMS, RADOLAN, and NetCDF or
        GeoTIFF grids, packed or not.
      </p>
    </div>
    <Progress />
  </div>
  <p class="muted">Everything stays on this computer, in {library.folder}</p>
</main>

<style>
  main {
    display: grid;
    flex: 1;
    place-content: center;
    gap: 14px;
    text-align: center;
  }
  .card {
    width: 620px;
    overflow: hidden;
    border: 1.5px dashed var(--line-strong);
    border-radius: 14px;
    background: var(--panel);
  }
  .invitation {
    justify-items: center;
    gap: 12px;
    padding: 48px 90px 40px;
  }
  h2 {
    font-size: 20px;
    letter-spacing: -0.015em;
  }
  .row {
    gap: 8px;
    margin: 10px 0;
  }
</style>
