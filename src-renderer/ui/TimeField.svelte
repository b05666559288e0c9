<script lang="ts">
  import { fieldTime, parseFieldTime, zoneText } from '../units/times.ts';

  const { label, timeMs, onchange }: { label: string; timeMs: number; onchange: (timeMs: number) => void } =
    $props();
  // As text, since the browser's own field would follow the system's order of dates and its 12-hour clock.
  const text = $derived(fieldTime(timeMs).replace('T', ' '));
  let fault = $state(false);

  function commit(input: HTMLInputElement): void {
    const typed = input.value.trim().replace(/ +/, 'T');
    const parsedMs = parseFieldTime(typed);
    fault = Number.isNaN(parsedMs) || fieldTime(parsedMs) !== typed;
    if (fault) return;
    onchange(parsedMs);
    input.value = text;
  }
  /** Or a form would be sent with the time from before. */
  const holdBackForm = (input: HTMLInputElement): void =>
    input.setCustomValidity(fault ? `Write it as ${text}` : '');
  $effect(() => {
    if (text) fault = false;
  });
</script>

<label class="field grow">
  <span>{label}, {zoneText(timeMs)}</span>
  <input
    value={text}
    aria-invalid={fault}
    onchange={({ currentTarget }) => commit(currentTarget)}
    {@attach holdBackForm}
  />
  {#if fault}<span class="error">Write it as {text}</span>{/if}
</label>
