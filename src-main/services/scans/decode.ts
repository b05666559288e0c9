// Runs in workers: from a scan's source to the Scan, by way of two small caches.

import { withGivenSite } from '../../../src-core/formats/intake/given-site.ts';
import { readFound } from '../../../src-core/formats/intake/read-planned.ts';
import type { NamedBytes, Scan } from '../../../src-core/model/scan.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import { readRecorded } from '../../library/copies.ts';
import type { FileRecord } from '../../library/copies.ts';
import type { ScanSource } from '../../library/scans.ts';

export interface ScanFiles {
  source: ScanSource;
  files: FileRecord[];
  /** Whether the user is looking at it, and may soon want it again under other settings. */
  keep: boolean;
}

const decoded = new Recent<Scan>(2);
/** A file of many scans is asked for once for each. */
const sharedFiles = new Recent<NamedBytes>(64 * 1024 ** 2, ({ bytes }) => bytes.length);

export async function decode({ source, files, keep }: ScanFiles, settings: Settings): Promise<Scan> {
  const options = {
    site: settings.site ?? source.options.site,
    gridCrs: settings.gridCrs ?? source.options.gridCrs,
    area: settings.area,
  };
  const key = JSON.stringify([source.content, options, settings.site, settings.siteFrom]);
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
