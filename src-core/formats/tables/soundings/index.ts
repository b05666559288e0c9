import { InputError } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import { parseReaderOptions } from '../../../model/reader-options.ts';
import type { ReaderOptionsText } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import type { Sounding } from '../../../model/wind.ts';
import { decodeText } from '../text/decode.ts';
import { looseFiles } from '../text/loose-files.ts';
import { startReading } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { findTable } from '../text/table.ts';
import { bufkitAscents, isBufkit } from './bufkit.ts';
import { igraAscents, isIgra } from './igra.ts';
import { soundingFrom } from './levels.ts';
import type { Ascent } from './levels.ts';
import { isSpc, spcAscents } from './spc.ts';
import { isSoundingHeader, tableAscents } from './table.ts';
import { wyomingListings } from './wyoming.ts';

function ascentsIn(text: string, reading: Reading): Iterable<Ascent> {
  if (isIgra(text)) return igraAscents(text, reading);
  if (isBufkit(text)) return bufkitAscents(text, reading);
  if (isSpc(text)) return spcAscents(text, reading);
  return wyomingListings(text).flatMap((listing) => {
    const table = findTable(listing.text, isSoundingHeader, reading);
    if (!table)
      throw new InputError(
        'it is not a Wyoming, SPC or IGRA sounding, nor a BUFKIT file, nor a table with headings such as height_m, temperature_C, direction, speed_kt',
      );
    return tableAscents(table, reading).map(({ name, timeMs, levels }) => ({
      name: listing.name ?? name,
      timeMs: timeMs ?? listing.timeMs,
      levels,
    }));
  });
}

function soundingsIn(bytes: Uint8Array, reading: Reading): Omit<Sounding, 'warnings'>[] {
  const found = Array.from(ascentsIn(decodeText(bytes, reading), reading), (ascent) =>
    soundingFrom(ascent, reading),
  );
  const usable = found.filter((sounding) => sounding !== null);
  if (!usable.length) throw new InputError('it has fewer than two levels with a height and a measurement');
  if (usable.length < found.length) reading.warn('ascents with fewer than two levels were left out');
  return usable;
}

/** Every ascent in the file, by time. What was assumed is among each one's warnings. */
export async function readSoundings(file: NamedBytes, options: ReaderOptionsText = {}): Promise<Sounding[]> {
  const parsed = parseReaderOptions(options);
  const soundings = looseFiles([file]).flatMap(({ name, bytes }) => {
    const notes: Notes = { warnings: [], assumptions: [] };
    const reading = startReading(name, parsed, notes);
    return reading
      .run(() => soundingsIn(bytes, reading))
      .map((sounding) => {
        const lacksWind = sounding.levels.every(({ wind }) => !wind);
        const warnings = [
          ...notes.warnings,
          ...notes.assumptions,
          ...(lacksWind ? [`${name}: it holds no wind`] : []),
        ];
        return { ...sounding, warnings };
      });
  });
  return soundings.sort((a, b) => (a.timeMs ?? 0) - (b.timeMs ?? 0));
}
