<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Facts from '../ui/Facts.svelte';
  import Menu from '../ui/Menu.svelte';

  const KEYS = {
    'Previous, next scan': '← →',
    'First, last scan': 'Home End',
    'Play or pause': 'Space',
    'Scan, Totals, Compare, Check': '1 2 3 4',
    'Aloft, surface, difference, swipe': 'A S D W',
    'Higher, lower tilt': '↑ ↓',
    'Cross-section': 'X',
    'Find a town': '/',
    'Open files': 'O',
    Settings: ',',
    Export: 'E',
    'On the map: zoom': '+ −',
    'On the map: move': 'Shift + arrows',
    'On the map: pick its middle': 'Enter',
    'Drawing: add the middle, finish': 'Shift + Enter, Enter',
  };
</script>

<Menu label="Keys">
  {#snippet face()}<Keyboard />{/snippet}
  <div style:padding="7px"><Facts facts={KEYS} /></div>
</Menu>
