import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/tables.css';
import { mount } from 'svelte';
import { NO_ANSWER } from './api/client.ts';
import App from './App.svelte';
import { faultText, messages } from './state/messages.svelte.ts';
import { loadPreferences } from './state/preferences.svelte.ts';

// First, so that the window opens in its theme and on its storm.
await loadPreferences((error) => {
  // A host that does not answer has a banner of its own.
  if (faultText(error) !== NO_ANSWER)
    messages.show(
      'Your choices, such as thresholds and gauges, could not be saved',
      [faultText(error)],
      'warning',
    );
});
mount(App, { target: document.body });
