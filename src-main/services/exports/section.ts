import { encodeSectionCsv } from '../../../src-core/export/section-csv.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { exportName } from './exporter.ts';
import type { Exporter } from './exporter.ts';

export async function exportSection(exporter: Exporter, section: Section): Promise<void> {
  const warnings = [...exporter.caveats, ...section.warnings];
  exporter.note({ warnings, assumptions: section.assumptions });
  await exporter.emit({
    name: exportName([section.site.id, section.timeMs, 'section'], 'csv'),
    bytes: encodeSectionCsv({ ...section, warnings }, exporter.inches),
  });
}
