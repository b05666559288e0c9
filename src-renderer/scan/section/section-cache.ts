// Sections already cut, so that a loop plays without waiting.

import { Recent } from '../../../src-core/model/recent.ts';
import type { Section, SectionChoices } from '../../../src-core/model/section.ts';
import { api } from '../../api/client.ts';

export type SectionRequest = { scanId: number; revision: string } & Required<SectionChoices>;

const sections = new Recent<Promise<Section>>(150);
let heldRevision = '';
let changes = 0;

export function fetchSection({ revision, ...request }: SectionRequest): Promise<Section> {
  // An answer under way when the settings change may be of either, so none is used again after a change.
  if (revision !== heldRevision) [heldRevision, changes] = [revision, changes + 1];
  const key = JSON.stringify([changes, request]);
  const section = sections.get(key) ?? sections.set(key, api.scanSection(request));
  section.catch(() => void sections.take(key));
  return section;
}
