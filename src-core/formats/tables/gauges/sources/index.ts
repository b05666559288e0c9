import { wordsOf } from '../../text/headings.ts';
import type { Table } from '../../text/table.ts';
import { CAMPBELL_TOA5, DAVIS, HOBO, WEATHER_UNDERGROUND } from './loggers.ts';
import {
  BOM_DAILY,
  CEMADEN,
  DWD,
  KNMI_DAILY,
  KNMI_HOURLY,
  METEO_FRANCE_DAILY,
  METEOSWISS,
  MIDAS_HOURLY,
  SMHI,
} from './national.ts';
import type { Source } from './source.ts';
import { CDEC, COCORAHS, GHCN_DAILY, IEM_ASOS, NOAA_LCD, SYNOPTIC, USGS } from './united-states.ts';

/** The first that fits is taken. */
export const SOURCES: Source[] = [
  ...[IEM_ASOS, NOAA_LCD, SYNOPTIC, COCORAHS, USGS, GHCN_DAILY, CDEC],
  ...[KNMI_HOURLY, KNMI_DAILY, DWD, SMHI, CEMADEN, METEO_FRANCE_DAILY, METEOSWISS, BOM_DAILY, MIDAS_HOURLY],
  ...[DAVIS, WEATHER_UNDERGROUND, CAMPBELL_TOA5, HOBO],
];

export function sourceOf({ columns }: Table, sources: Source[]): Source | undefined {
  const headings = columns.map(({ heading }) => wordsOf(heading));
  return sources.find(({ signature }) =>
    signature.every((pattern) => headings.some((words) => pattern.test(words))),
  );
}
