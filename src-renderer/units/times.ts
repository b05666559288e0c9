import { MINUTE_MS } from '../../src-core/model/time.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import { preferences } from '../state/preferences.svelte.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** How far the user's clock is ahead of UTC at that time. */
export function clockOffsetMs(timeMs: number): number {
  return preferences.clock === 'utc' ? 0 : -new Date(timeMs).getTimezoneOffset() * MINUTE_MS;
}

/** `2008-04-11T18:21` on the user's clock, as a date-and-time field holds it. */
export function fieldTime(timeMs: number): string {
  return new Date(timeMs + clockOffsetMs(timeMs)).toISOString().slice(0, 16);
}

export function parseFieldTime(text: string): number {
  return Date.parse(preferences.clock === 'utc' ? `${text}Z` : text);
}

export function zoneText(timeMs: number): string {
  const minutes = Math.round(clockOffsetMs(timeMs) / MINUTE_MS);
  if (minutes === 0) return 'UTC';
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return `UTC${minutes < 0 ? '−' : '+'}${hours}${rest ? `:${String(rest).padStart(2, '0')}` : ''}`;
}

export const clockText = (timeMs: number): string => fieldTime(timeMs).slice(11);

export function dayText(timeMs: number): string {
  const [, month, day] = fieldTime(timeMs).split(/[-T]/).map(Number);
  return `${day} ${MONTHS[month - 1]}`;
}

export const dateText = (timeMs: number): string => `${dayText(timeMs)} ${fieldTime(timeMs).slice(0, 4)}`;

export function timeText(timeMs: number): string {
  return timeMs === 0 ? 'Undated' : `${dateText(timeMs)}, ${clockText(timeMs)} ${zoneText(timeMs)}`;
}

export function windowText({ fromMs, toMs }: TimeWindow): string {
  if (fromMs === toMs) return timeText(fromMs);
  if (zoneText(fromMs) !== zoneText(toMs)) return `${timeText(fromMs)} – ${timeText(toMs)}`;
  if (dateText(fromMs) !== dateText(toMs))
    return `${dayText(fromMs)}, ${clockText(fromMs)} – ${timeText(toMs)}`;
  return `${dateText(fromMs)}, ${clockText(fromMs)}–${clockText(toMs)} ${zoneText(toMs)}`;
}

export function durationText(durationMs: number): string {
  const minutes = Math.round(durationMs / MINUTE_MS);
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 2880) return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
  const hours = Math.round(minutes / 60);
  return `${Math.floor(hours / 24)} d${hours % 24 ? ` ${hours % 24} h` : ''}`;
}

const ROUND_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10080];

/** The shortest round step that cuts a duration into no more than `most` parts. */
export function roundStepMinutes(durationMs: number, most: number): number {
  const least = durationMs / MINUTE_MS / most;
  return ROUND_MINUTES.find((minutes) => minutes >= least) ?? Math.ceil(least / 1440) * 1440;
}
