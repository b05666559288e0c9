import { DAY_MINUTES } from './source.ts';
import type { Source } from './source.ts';

/** A download lists its stations in the comments above the readings. */
function knmiTables(text: string): string[] | null {
  if (!/^# ?STN\s+LON\(east\)\s+LAT\(north\)/m.test(text)) return null;
  const listed = [...text.matchAll(/^# ?(\d{3}):?\s+(-?\d+\.\d+)\s+(\d+\.\d+)\s+\S+ +([^\n",]+)/gm)];
  const stations = listed.map((match) => match.slice(1).join());
  return stations.length ? [text, ['id,lon,lat,name', ...stations, ''].join('\n')] : null;
}

const KNMI = {
  name: 'KNMI',
  zone: 'UTC',
  names: /^stn$/,
  code: (cell: string) => (cell === '-1' ? 0 : undefined),
};
const KNMI_DEPTH = { meaning: 'per-interval', unit: '0.1mm' } as const;

export const KNMI_HOURLY: Source = {
  ...KNMI,
  signature: [/^stn$/, /^yyyymmdd$/, /^hh?$/],
  time: /^(yyyymmdd|hh?)$/,
  tables: knmiTables,
  rain: [{ heading: /^rh$/, ...KNMI_DEPTH, minutes: 60 }],
};

export const KNMI_DAILY: Source = {
  ...KNMI,
  signature: [/^stn$/, /^yyyymmdd$/],
  time: /^yyyymmdd$/,
  rain: [
    { heading: /^rh$/, ...KNMI_DEPTH, minutes: DAY_MINUTES, endsAfterMinutes: DAY_MINUTES },
    { heading: /^rd$/, ...KNMI_DEPTH, minutes: DAY_MINUTES, endsAfterMinutes: 8 * 60 },
  ],
};

/** An archive lists every place where its station has stood, the present one last. */
function dwdPosition(text: string): string[] | null {
  if (!/^Stations_id;Stationshoehe;Geogr/i.test(text)) return null;
  const [header, ...rows] = text.trim().split('\n');
  const latest = new Map(rows.map((row) => [row.split(';')[0].trim(), row]));
  return [[header, ...latest.values(), ''].join('\n')];
}

const IN_MM = { meaning: 'per-interval', unit: 'mm' } as const;

export const DWD: Source = {
  name: 'DWD',
  signature: [/^stations id$/, /^mess datum$/],
  time: /^mess datum$/,
  zone: 'UTC',
  tables: dwdPosition,
  rain: [
    { heading: /^rs 01$/, ...IN_MM, minutes: 1 },
    { heading: /^rs 05$/, ...IN_MM, minutes: 5 },
    { heading: /^rws 10$/, ...IN_MM, minutes: 10 },
    { heading: /^r1$/, ...IN_MM, minutes: 60 },
    // The day's rain is read at 05:50 on the next morning.
    { heading: /^rsk?$/, ...IN_MM, minutes: DAY_MINUTES, endsAfterMinutes: DAY_MINUTES + 350 },
  ],
};

export const SMHI: Source = {
  name: 'SMHI',
  signature: [/\btid utc$/, /^nederbordsmangd$/, /^kvalitet$/],
  time: /^(datum|.*tid utc)$/,
  rain: [{ heading: /^nederbordsmangd$/, ...IN_MM }],
};

/** Read at 06:00 UTC on the morning after its date. */
const TO_NEXT_MORNING = { ...IN_MM, minutes: DAY_MINUTES, endsAfterMinutes: DAY_MINUTES + 6 * 60 };

export const METEO_FRANCE_DAILY: Source = {
  name: 'Météo-France',
  signature: [/^num poste$/, /^aaaammjj$/, /^rr$/],
  time: /^aaaammjj$/,
  rain: [{ heading: /^rr$/, ...TO_NEXT_MORNING }],
};

export const METEOSWISS: Source = {
  name: 'MeteoSwiss',
  signature: [/^station abbr$/, /^reference timestamp$/, /^rre150[zhd]0$/],
  zone: 'UTC',
  dateOrder: 'dmy',
  rain: [
    { heading: /^rre150z0$/, ...IN_MM, minutes: 10 },
    { heading: /^rre150h0$/, ...IN_MM, minutes: 60 },
    { heading: /^rre150d0$/, ...TO_NEXT_MORNING },
  ],
};

export const BOM_DAILY: Source = {
  name: 'Bureau of Meteorology',
  signature: [/^bureau of meteorology station number$/, /^rainfall amount millimetres$/],
  names: /station number$/,
  clock: 'local',
  rain: [{ heading: /^rainfall amount/, ...IN_MM, minutes: DAY_MINUTES, endsAfterMinutes: 9 * 60 }],
};

export const MIDAS_HOURLY: Source = {
  name: 'Met Office MIDAS',
  signature: [/^ob end time$/, /^ob hour count$/, /^prcp amt$/],
  time: /^ob end time$/,
  names: /^src id$/,
  zone: 'UTC',
  // The other rows sum the same rain over 12 or 24 hours.
  rows: { heading: /^ob hour count$/, cell: /^1$/ },
  rain: [{ heading: /^prcp amt$/, ...IN_MM, minutes: 60 }],
};

/** A gauge reports every ten minutes while it rains, and otherwise every hour. */
export const CEMADEN: Source = {
  name: 'CEMADEN',
  signature: [/^cod ?estacao$/, /^data ?hora$/],
  names: /^(cod|nome) ?estacao$/,
  zone: 'UTC',
  heartbeatMinutes: 60,
  rain: [{ heading: /^(valor|medida|valor ?medida)$/, ...IN_MM, minutes: 10 }],
};
