import { DRY_DBZ } from '../model/products.ts';
import type { Section } from '../model/section.ts';
import { encodeCsv, inUnits } from './csv.ts';
import type { CsvCell } from './csv.ts';

// prettier-ignore
const HEADER = [
  'feature', 'along_m', 'altitude_m', 'lat', 'lon', 'tilt_deg', 'bottom_m', 'top_m', 'dbz', 'echo',
  'freezing_level_m', 'aloft_mm_h', 'surface_mm_h', 'streak', 'across_m', 'elapsed_s',
] as const;

type Row = Partial<Record<(typeof HEADER)[number], CsvCell>>;

const echoWord = (dbz: number): string => (Number.isNaN(dbz) ? 'unknown' : dbz > DRY_DBZ ? 'yes' : 'no');

/** A row for each column's ground, for each beam over it, and for each point of a streak. */
export function encodeSectionCsv(
  { columns, beams, streaks, warnings, assumptions }: Section,
  inches?: boolean,
): Uint8Array {
  const places = Array.from(columns.alongM, (alongM, column) => ({
    along_m: Math.round(alongM),
    lat: Number(columns.lat[column].toFixed(5)),
    lon: Number(columns.lon[column].toFixed(5)),
  }));
  const ground = places.map((place, column): Row => ({
    feature: 'ground',
    ...place,
    altitude_m: Math.round(columns.groundM[column]),
    freezing_level_m: Math.round(columns.freezingLevelM[column]),
    aloft_mm_h: columns.aloftMmH[column],
    surface_mm_h: columns.surfaceMmH[column],
  }));
  const gates = beams.flatMap(({ elevationDeg, altitudeM, bottomM, topM, dbz }) =>
    places
      .map((place, column): Row => ({
        feature: 'beam',
        ...place,
        altitude_m: Math.round(altitudeM[column]),
        tilt_deg: elevationDeg && Number(elevationDeg.toFixed(2)),
        bottom_m: Math.round(bottomM[column]),
        top_m: Math.round(topM[column]),
        dbz: dbz[column] > DRY_DBZ ? dbz[column] : null,
        echo: echoWord(dbz[column]),
      }))
      .filter((row) => !Number.isNaN(row.altitude_m)),
  );
  const falls = streaks.flatMap(({ rateMmH, points }, index) =>
    points.map((point): Row => ({
      feature: 'streak',
      along_m: Math.round(point.alongM),
      altitude_m: Math.round(point.altitudeM),
      aloft_mm_h: rateMmH,
      streak: index + 1,
      across_m: Math.round(point.acrossM),
      elapsed_s: Math.round(point.elapsedS),
    })),
  );
  const rows = [...ground, ...gates, ...falls].map((row) => HEADER.map((name) => row[name] ?? null));
  return encodeCsv(...inUnits(inches, [...HEADER], rows), [...warnings, ...assumptions]);
}
