// Plans new parts together with what the library already holds, so that a late sweep or moment finds its
// scan, and the scans come out the same in whatever order their files arrive.

import type { ReadOptions } from '../../../src-core/formats/format.ts';
import { planScans } from '../../../src-core/formats/intake/index.ts';
import type { ScanPlan } from '../../../src-core/formats/intake/part.ts';
import type { Rejection } from '../../../src-core/model/errors.ts';
import { digest } from '../../library/digest.ts';
import { isSameRadar } from '../../library/grouping.ts';
import { partId } from '../../library/imports.ts';
import type { FilePart } from '../../library/imports.ts';
import type { NewScan, ScanSource } from '../../library/scans.ts';

export type PlannedScan = Pick<NewScan, 'source' | 'absorbs' | 'regrouped'>;

export interface ImportPlan {
  /** By time. */
  scans: PlannedScan[];
  rejected: Rejection[];
  /** The ids of new parts that a better copy of the same scan makes needless. */
  spareParts: string[];
  /** Parts that leave their stored scan, for another or to wait for one. */
  movedParts: FilePart[];
}

export interface PlanRequest {
  fresh: FilePart[];
  /** As JSON: parts from other imports that await the rest of their volume, and the scans of about that time. */
  loose: string[];
  stored: { id: number; source: string }[];
  options: ReadOptions;
}

type Plan = ScanPlan<FilePart>;
type Stored = ScanSource & { id: number };

const SAME_TIME_MS = 2000;

const idsOf = (parts: FilePart[]): Set<string> => new Set(parts.map(partId));

/** The same scan from another format, whose parts are all different. */
function isTwin(a: Plan, b: Plan): boolean {
  if (Math.abs(a.timeMs - b.timeMs) > SAME_TIME_MS) return false;
  const [one, other] = [a.parts[0], b.parts[0]];
  return 'site' in one && 'site' in other ? isSameRadar(one.site, other.site) : a.siteId === b.siteId;
}

/** Those with a new part, and those that trade parts with them: a new sweep can move the end of a cycle. */
function affectedPlans(plans: Plan[], fresh: Set<string>, ownersOf: (plan: Plan) => Stored[]): Plan[] {
  let affected = plans.filter(({ parts }) => parts.some((part) => fresh.has(partId(part))));
  for (;;) {
    const [known, disturbed] = [new Set(affected), new Set(affected.flatMap(ownersOf))];
    affected = plans.filter((plan) => known.has(plan) || ownersOf(plan).some((scan) => disturbed.has(scan)));
    if (affected.length === known.size) return affected;
  }
}

export function planImport({ fresh, loose, stored, options }: PlanRequest): ImportPlan {
  const old = stored.map(({ id, source }): Stored => ({ id, ...(JSON.parse(source) as ScanSource) }));
  const waiting = loose.map((part) => JSON.parse(part) as FilePart);
  // Of two records of one part the first counts, so a file keeps the name under which it came.
  const planned = planScans([...old.flatMap(({ plan }) => plan.parts), ...fresh, ...waiting]);
  const byKey = new Map(planned.plans.map((plan) => [plan.key, plan]));

  const owners = new Map(old.flatMap((scan) => scan.plan.parts.map((part) => [partId(part), scan])));
  const ownersOf = ({ parts }: Plan): Stored[] => [
    ...new Set(parts.flatMap((part) => owners.get(partId(part)) ?? [])),
  ];
  const plans = affectedPlans(planned.plans, idsOf(fresh), ownersOf);

  const used = idsOf(plans.flatMap(({ parts }) => parts));
  const refused = new Set(planned.rejected.map(({ file }) => file));
  const isNeeded = (part: FilePart): boolean => used.has(partId(part)) || refused.has(part.label);
  const leaving = ({ plan }: Stored): FilePart[] => {
    const staying = idsOf(byKey.get(plan.key)?.parts ?? []);
    return plan.parts.filter((part) => !staying.has(partId(part)) && isNeeded(part));
  };
  const regrouped = [...new Set(plans.flatMap(ownersOf))].filter((scan) => leaving(scan).length > 0);
  const regroupedKeys = new Set(regrouped.map(({ plan }) => plan.key));

  const superseded = new Set(old.filter(({ plan }) => !byKey.has(plan.key)));
  const scans = plans.map((plan): PlannedScan => {
    const sharers = ownersOf(plan);
    const absorbed = [...superseded].filter((scan) => sharers.includes(scan) || isTwin(scan.plan, plan));
    for (const scan of absorbed) superseded.delete(scan);
    const site = options.site ?? sharers.find((scan) => scan.options.site)?.options.site ?? null;
    const gridCrs = options.gridCrs ?? sharers.find((scan) => scan.options.gridCrs)?.options.gridCrs;
    return {
      source: { plan, options: { site, gridCrs }, content: digest(plan.parts.map(partId)) },
      absorbs: absorbed.map(({ id }) => id),
      regrouped: regroupedKeys.has(plan.key),
    };
  });

  const labels = new Set(fresh.map(({ label }) => label));
  return {
    scans,
    rejected: planned.rejected.filter(({ file }) => labels.has(file)),
    spareParts: fresh.filter((part) => part.kind !== 'aside' && !isNeeded(part)).map(partId),
    movedParts: regrouped.flatMap(leaving),
  };
}
