// From files to scans. `readScans` does it all in memory. To keep memory flat, take its three steps apart:
// `surveyFile` on each file, `planScans` on all their parts, then `readPlanned` for one scan at a time.

import type { Rejection } from '../../model/errors.ts';
import type { NamedBytes, Scan } from '../../model/scan.ts';
import type { ReadOptions } from '../format.ts';
import type { Survey } from './part.ts';
import { planScans } from './plan.ts';
import { forgetOpenFiles, readFound, readPlanned } from './read-planned.ts';
import { rejectionOf } from '../refusal.ts';
import { surveyFile } from './survey.ts';

export { archiveMembers } from '../containers/archives/archive.ts';
export type { ScanPart, ScanPlan, Survey } from './part.ts';
export { planScans, readPlanned, rejectionOf, surveyFile };

/** Every scan in the files, assembled, once each, by time. A bad file is listed and never stops the rest. */
export async function readScans(
  files: NamedBytes[],
  options: ReadOptions,
): Promise<{ scans: Scan[]; rejected: Rejection[] }> {
  const surveys: Survey[] = [];
  const byDigest = new Map<string, Uint8Array>();
  for (const file of files) {
    const survey = await surveyFile(file, options);
    surveys.push(survey);
    if (survey.parts.length > 0) byDigest.set(survey.parts[0].digest, file.bytes);
  }
  const planned = planScans(surveys.flatMap((survey) => survey.parts));
  const rejected = [...surveys.flatMap((survey) => survey.rejected), ...planned.rejected];
  const scans: Scan[] = [];
  for (const plan of planned.plans) {
    try {
      scans.push(await readFound(plan, (digest) => byDigest.get(digest), options));
    } catch (error) {
      rejected.push(rejectionOf(plan.parts[0].label, error));
    }
  }
  forgetOpenFiles();
  return { scans: scans.sort((a, b) => a.timeMs - b.timeMs), rejected };
}
