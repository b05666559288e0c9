// Cross-sections, for `section` and `export`.

import { Option } from 'commander';
import { isoTime } from '../../src-core/model/scan.ts';
import type { Section, SectionLine } from '../../src-core/model/section.ts';
import type { StoredScan } from '../api/contract.ts';
import type { Services } from '../services/index.ts';
import type { Destination } from './destination.ts';
import { UsageError } from './failures.ts';
import { asOption, parsePoint } from './values.ts';

export interface SectionOptions {
  line?: SectionLine;
  asScanned?: boolean;
}

const parseLine = asOption((text): SectionLine => {
  const parts = text.split(',');
  if (parts.length !== 4) throw new Error('Expected two ends, as 34.9,-86.7,35.1,-86.2.');
  const [from, to] = [0, 2].map((at) => parsePoint(parts.slice(at, at + 2).join()));
  return { from: { lat: from.lat, lon: from.lon }, to: { lat: to.lat, lon: to.lon } };
});

export const lineOption = (description: string): Option =>
  new Option('--line <LAT,LON,LAT,LON>', description).argParser(parseLine);

export const asScannedOption = (): Option =>
  new Option('--as-scanned', "leave each tilt of a section where it was seen, not moved to the scan's time");

export function requireCsv(destination: Destination): void {
  if (!destination.isFolder && !/\.csv$/i.test(destination.path))
    throw new UsageError(`-o ${destination.path}: a cross-section is written as .csv, or into a folder`);
}

export async function writeSection(
  services: Services,
  destination: Destination,
  { stormId }: StoredScan,
  section: Section,
  caveats: string[],
): Promise<string[]> {
  const { exportSection } = await import('../services/exports/section.ts');
  return destination.write(services, { stormIds: [stormId], caveats }, (exporter) =>
    exportSection(exporter, section),
  );
}

/** With plain arrays, in which JSON makes the unknown null. */
export function sectionJson({ timeMs, columns, beams, ...rest }: Section): object {
  const plain = (fields: object): object =>
    Object.fromEntries(
      Object.entries(fields).map(([key, field]) => [
        key,
        field instanceof Float32Array || field instanceof Float64Array
          ? Array.from(field, (value) => Number(value.toPrecision(7)))
          : field,
      ]),
    );
  return { time: isoTime(timeMs), ...rest, columns: plain(columns), beams: beams.map(plain) };
}
