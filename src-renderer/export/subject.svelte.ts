// Each view says what it shows, and the export dialog offers that.

import type { Notes } from '../../src-core/model/errors.ts';
import type { ExportRequest, Selection } from '../../src-main/api/contract.ts';

export interface ExportSubject {
  /** The grid on screen; absent while it is out of date. */
  raster?: Extract<ExportRequest, { kind: 'scan' | 'total' | 'exceedance' | 'comparison' }>;
  notes?: Notes;
  /** What tables, series and the report cover. */
  selection: Selection;
  compared?: Selection[];
}

export const onScreen = $state<{ subject: (() => ExportSubject) | null }>({ subject: null });

export function offerExport(subject: () => ExportSubject): void {
  $effect(() => {
    onScreen.subject = subject;
  });
}
