// Runs in workers: from a scan's source to the Scan, by way of two small caches.

import { withGivenSite } from '../../../src-core/formats/intake/given-site.ts';
import { readFound } from '../../../src-core/formats/intake/read-planned.ts';
import type { ReadOptions } from '../../../src-core/formats/format.ts';
import { digestOf } from '../../../src-core/kernels/digest.ts';
import type { NamedBytes, Scan } from '../../../src-core/model/scan.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import { Recent, recentResults } from '../../../src-core/model/recent.ts';
import { observedGates } from '../../../src-core/observed-gates.ts';
import { readRecorded } from '../../library/copies.ts';
import type { FileRecord } from '../../library/copies.ts';
import type { ScanSource } from '../../library/scans.ts';
import type { Parcel } from './parcels.ts';

export interface ScanFiles {
  source: ScanSource;
  files: FileRecord[];
  /** Whether the user is looking at it, and may soon want it again under other settings. */
  keep: boolean;
  /** What a correction needs of the scan, as another task decoded it. */
  parcel?: Parcel;
  /** As in `ReadOptions`. */
  withWidth?: boolean;
}

const decoded = new Recent<Scan>(2);
/** A file of many scans is asked for once for each. */
const sharedFiles = new Recent<NamedBytes>(64 * 1024 ** 2, ({ bytes }) => bytes.length);

/** Much is cached by table, so equal ones must stay one object after crossing between threads. */
const knownTables = recentResults<Float32Array>(32);

function readingOf(
  source: ScanSource,
  settings: Settings,
  withWidth = false,
): { key: string; options: ReadOptions } {
  const options = {
    site: settings.site ?? source.options.site,
    gridCrs: settings.gridCrs ?? source.options.gridCrs,
    area: settings.area,
    withWidth,
  };
  return { key: JSON.stringify([source.content, options, settings.site, settings.siteFrom]), options };
}

const parcelKey = (source: ScanSource, settings: Settings): string =>
  JSON.stringify([readingOf(source, settings).key, settings.height, settings.range, settings.cell]);

/** Nothing for a grid, which is quickly read and may be huge. */
export function parcelOf(scan: Scan, { source }: ScanFiles, settings: Settings): Parcel | undefined {
  if (scan.kind === 'grid') return undefined;
  const volume = observedGates(scan, settings);
  const moments = volume.sweeps.flatMap((sweep) => Object.values(sweep.moments));
  return {
    key: parcelKey(source, settings),
    volume,
    buffers: moments.map(({ codes }) => codes.buffer as ArrayBuffer),
  };
}

function opened({ volume }: Parcel): Scan {
  const moments = volume.sweeps.flatMap((sweep) => Object.values(sweep.moments));
  for (const [table, users] of Map.groupBy(moments, (moment) => moment.table)) {
    const digest = digestOf(new Uint8Array(table.buffer, table.byteOffset, table.byteLength));
    for (const moment of users) moment.table = knownTables(digest, () => table);
  }
  return volume;
}

export async function decode(
  { source, files, keep, parcel, withWidth }: ScanFiles,
  settings: Settings,
): Promise<Scan> {
  const { key, options } = readingOf(source, settings, withWidth);
  if (parcel?.key === parcelKey(source, settings)) return opened(parcel);
  const known = decoded.get(key);
  if (known) return known;
  const isShared = source.plan.parts.some((part) => part.count > 1 || part.label !== part.file);
  const inputs = files.map((file) =>
    isShared
      ? (sharedFiles.get(file.sha256) ?? sharedFiles.set(file.sha256, readRecorded(file)))
      : readRecorded(file),
  );
  const bySha256 = new Map(files.map(({ sha256 }, index) => [sha256, inputs[index].bytes]));
  const byDigest = new Map(source.plan.parts.map(({ digest, sha256 }) => [digest, bySha256.get(sha256)]));
  const scan = withGivenSite(
    await readFound(source.plan, (digest) => byDigest.get(digest), options),
    settings,
  );
  return keep ? decoded.set(key, scan) : scan;
}
