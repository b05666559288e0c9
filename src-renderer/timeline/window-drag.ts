import { MINUTE_MS } from '../../src-core/model/time.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';

/** Either one end of the window stays put while the pointer moves the other, or the whole window slides. */
export type Grip = { fixedMs: number } | { slid: TimeWindow; grabbedMs: number };

/** `window` is null while the whole storm is chosen: a drag inside it then starts a new one. */
export function gripAt(window: TimeWindow | null, whole: TimeWindow, timeMs: number, reachMs: number): Grip {
  const { fromMs, toMs } = window ?? whole;
  const [toStart, toEnd] = [Math.abs(timeMs - fromMs), Math.abs(timeMs - toMs)];
  if (Math.min(toStart, toEnd) <= reachMs) return { fixedMs: toStart < toEnd ? toMs : fromMs };
  return window && timeMs > fromMs && timeMs < toMs
    ? { slid: window, grabbedMs: timeMs }
    : { fixedMs: timeMs };
}

/** The part of a window that lies within the storm; null if there is none. */
export function boundedWindow(window: TimeWindow, whole: TimeWindow): TimeWindow | null {
  const [fromMs, toMs] = [Math.max(window.fromMs, whole.fromMs), Math.min(window.toMs, whole.toMs)];
  return fromMs < toMs ? { fromMs, toMs } : null;
}

/**
 * A typed window stands, even past the scans, so that its total says how much of it was observed. Fields show
 * whole minutes, so the minute in which the storm starts or ends means that start or end.
 */
export function typedWindow(window: TimeWindow, whole: TimeWindow): TimeWindow | null {
  const meant = (edge: keyof TimeWindow): number =>
    window[edge] === Math.floor(whole[edge] / MINUTE_MS) * MINUTE_MS ? whole[edge] : window[edge];
  const typed = { fromMs: meant('fromMs'), toMs: meant('toMs') };
  return boundedWindow(typed, whole) && typed;
}

export function draggedWindow(
  grip: Grip,
  timeMs: number,
  whole: TimeWindow,
  stepMs: number,
): TimeWindow | null {
  const round = (ms: number): number => Math.round(ms / stepMs) * stepMs;
  if ('slid' in grip) {
    const { fromMs, toMs } = grip.slid;
    const startMs = Math.max(
      whole.fromMs,
      Math.min(whole.toMs - (toMs - fromMs), round(fromMs + timeMs - grip.grabbedMs)),
    );
    return { fromMs: startMs, toMs: startMs + toMs - fromMs };
  }
  const ends = [grip.fixedMs, timeMs].map((ms) => (ms <= whole.fromMs || ms >= whole.toMs ? ms : round(ms)));
  return boundedWindow({ fromMs: Math.min(...ends), toMs: Math.max(...ends) }, whole);
}
