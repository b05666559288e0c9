import type { ScaleStyle } from '../../../src-core/display/colour-scales.ts';
import { safeFileName } from '../../../src-core/export/file-name.ts';
import type { ByteStore } from '../../../src-core/export/netcdf/file.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import type { Api, ExportedFile, Selection } from '../../api/contract.ts';
import type { Context } from '../context.ts';

/** An export hands over each file as soon as it is made, so that its caller need not hold a whole series. */
export interface Exporter {
  context: Context;
  api: Omit<Api, 'exportFiles'>;
  /** Caveats about the request as a whole, which every map then carries. */
  caveats: string[];
  /** For tables. Grids stay metric. */
  inches?: boolean;
  /** Of the QGIS styles. */
  style?: ScaleStyle;
  emit(file: ExportedFile): Promise<void>;
  /** For one file that may be too large to hold. */
  emitInPlace(name: string, write: (store: ByteStore) => Promise<void>): Promise<void>;
  /** `about` names the scan or step, where there are many. */
  note(notes: Partial<Notes>, about?: string): void;
  progress(done: number, total: number): void;
}

/** The window or another process may change a storm meanwhile, and the files would then misstate their settings. */
export async function whileUnchanged<T>(
  { library }: Context,
  stormIds: number[],
  work: () => Promise<T>,
): Promise<T> {
  const before = stormIds.map((id) => library.storms.get(id));
  const result = await work();
  const changed = before.find(({ id, revision }) => library.storms.get(id).revision !== revision);
  if (changed)
    throw new InputError(`${changed.name}: its scans or settings changed during the export; try again`);
  return result;
}

/** Times become 20080411T181144Z, which sorts and is safe everywhere. */
export function exportName(parts: (string | number)[], extension: string): string {
  const words = parts.map((part) => (typeof part === 'number' ? isoTime(part).replace(/[-:]/g, '') : part));
  // Only the first part is the user's, and can be long enough to crowd out what tells files apart.
  return safeFileName([[...words[0]].slice(0, 24).join('').trim(), ...words.slice(1)].join('_'), extension);
}

export function selectedWindow({ context }: Exporter, selection: Selection): TimeWindow {
  const storm = context.library.storms.get(selection.stormId);
  return selection.window ?? { fromMs: storm.startMs, toMs: storm.closing?.timeMs ?? storm.endMs };
}

export function selectionName(
  exporter: Exporter,
  selection: Selection,
  what: string,
  extension: string,
): string {
  const { fromMs, toMs } = selectedWindow(exporter, selection);
  const { site } = exporter.context.library.storms.get(selection.stormId);
  return exportName([site.id, fromMs, toMs, what], extension);
}
