// What the keys and the desktop's menus do.

import type { MenuCommand } from '../../src-main/api/contract.ts';
import { desktop } from '../api/files.ts';
import { importer } from '../import/importer.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { session } from '../state/session.svelte.ts';

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'open-files': () => importer.choose('files'),
  'open-folder': () => importer.choose('folder'),
  'open-sample': () => importer.openSample(),
  export: () => (session.exportOpen = Boolean(session.storm)),
  settings: () => (session.settingsOpen = !session.settingsOpen),
  'view-scan': () => (preferences.view = 'scan'),
  'view-totals': () => (preferences.view = 'totals'),
  'view-compare': () => (preferences.view = 'compare'),
  'view-check': () => (preferences.view = 'check'),
};

function showProduct(product: 'aloft' | 'surface' | 'difference' | 'swipe'): void {
  if (preferences.view === 'scan') session.scanProduct = product;
  if (preferences.view === 'totals') [session.totalProduct, session.reviewProduct] = [product, null];
}

const KEYS: Record<string, () => unknown> = {
  1: COMMANDS['view-scan'],
  2: COMMANDS['view-totals'],
  3: COMMANDS['view-compare'],
  4: COMMANDS['view-check'],
  a: () => showProduct('aloft'),
  s: () => showProduct('surface'),
  d: () => showProduct('difference'),
  w: () => showProduct('swipe'),
  e: COMMANDS.export,
  o: COMMANDS['open-files'],
  ',': COMMANDS.settings,
  '/': () => document.getElementById('town-search')?.focus(),
};

/** False while the key belongs to a field, a dialog or the system. */
export function isShortcut(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  const typing = 'input:not([type=checkbox]), select, textarea';
  return !(event.target as Element).closest(typing) && !document.querySelector('dialog[open]');
}

export function onShortcut(event: KeyboardEvent): void {
  if (!isShortcut(event) || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
}

export function listenToDesktop(): void {
  desktop?.onMenu((command) => COMMANDS[command]());
  desktop?.onOpenPaths((paths) => void importer.start(paths));
}
