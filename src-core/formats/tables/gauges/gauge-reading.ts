import type { Notes } from '../../../model/errors.ts';
import type { ColumnRole, TablePreview } from '../../../model/gauge-preview.ts';
import type { ParsedReaderOptions, ReaderOptionKey } from '../../../model/reader-options.ts';
import type { Reading } from '../text/reading.ts';
import type { Column } from '../text/table.ts';
import type { Source } from './sources/source.ts';

/** The reading of one set of files. */
export interface Attempt {
  options: ParsedReaderOptions;
  sources: Source[];
  /** The library holds the files already, so nobody is there to answer a question. */
  isKept: boolean;
  notes: Notes;
  tables: TablePreview[];
  /** How many more dry steps may be filled in. */
  stepsLeft: number;
}

/** The reading of one table. Its options include what its source declares. */
export interface GaugeReading extends Reading {
  attempt: Attempt;
  source: Source | undefined;
  /** Asks the user. For a kept file it warns instead, and the caller goes on with the plainest reading. */
  doubt(option: ReaderOptionKey, cause: string): void;
  /** Marks the columns in the preview. */
  uses(role: ColumnRole, columns: Column[]): void;
}
