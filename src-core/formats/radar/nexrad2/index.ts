import { InputError } from '../../../model/errors.ts';
import type { NamedBytes, Scan } from '../../../model/scan.ts';
import type { Format, Outline, ReadOptions } from '../../format.ts';
import { namingFile } from '../../refusal.ts';
import { hasVolumeHeader, readRadials, startsWithRecord } from './messages.ts';
import type { Preamble } from './messages.ts';
import type { Radial } from './radial.ts';
import { locateSite } from './site.ts';
import { FORMAT_NAME, readVolume } from './volume.ts';

const POSITIONS_PER_CUT = 10_000;
const NO_RADIALS = 'this NEXRAD Level II file is cut off or damaged, and holds no radials';

function firstRadial(bytes: Uint8Array, options: ReadOptions): { preamble: Preamble; first: Radial | null } {
  let first: Radial | null = null;
  const preamble = readRadials([bytes], options, (radial) => {
    first = radial;
    return false;
  });
  return { preamble, first };
}

/** Null where the first radial does not settle the volume's time: a later cut may be lower. */
function outlineFromStart(
  file: NamedBytes,
  start: ReturnType<typeof firstRadial>,
  options: ReadOptions,
): Outline | null {
  const { preamble, first } = start;
  if (!first || first.cut !== 1 || preamble.plannedDeg.some((deg) => deg < preamble.plannedDeg[0]))
    return null;
  const stations = [first.station, preamble.station];
  const { site } = locateSite({ stations, recorded: first.site, fileName: file.name }, options);
  return { kind: 'whole', format: FORMAT_NAME, site, timeMs: first.timeMs };
}

function outlineWithoutRadials(
  file: NamedBytes,
  { station, timeMs, hasModelData, damaged }: Preamble,
): Outline {
  if (hasModelData || /_MDM\b/i.test(file.name)) {
    return {
      kind: 'aside',
      reason: 'a NEXRAD model data file (_MDM), with no radar data; open the volume beside it',
    };
  }
  // A start chunk is one whole record after the volume header.
  if (damaged || !(timeMs > 0) || !startsWithRecord(file.bytes.subarray(24)))
    throw new InputError(NO_RADIALS);
  return { kind: 'chunk', format: FORMAT_NAME, station, timeMs, position: 0 };
}

function outline(file: NamedBytes, options: ReadOptions): Outline {
  const start = firstRadial(file.bytes, options);
  const { preamble, first } = start;
  if (!first) return outlineWithoutRadials(file, preamble);
  if (!hasVolumeHeader(file.bytes)) {
    const position = first.cut * POSITIONS_PER_CUT + first.number;
    return { kind: 'chunk', format: FORMAT_NAME, station: first.station, timeMs: first.timeMs, position };
  }
  const quick = outlineFromStart(file, start, options);
  if (quick) return quick;
  const { site, timeMs } = readChunks([file], options);
  return { kind: 'whole', format: FORMAT_NAME, site, timeMs };
}

function readChunks(chunks: NamedBytes[], options: ReadOptions): Scan {
  return readVolume(
    chunks.map((chunk) => chunk.bytes),
    chunks[0].name,
    options,
  );
}

export const nexrad2: Format = {
  name: FORMAT_NAME,
  sniff: (bytes) => hasVolumeHeader(bytes) || startsWithRecord(bytes),
  read: (file, options) => namingFile(file.name, () => [readChunks([file], options)]),
  survey: (file, options) => namingFile(file.name, () => [outline(file, options)]),
  surveyHead(head, options) {
    const quick =
      hasVolumeHeader(head.bytes) && outlineFromStart(head, firstRadial(head.bytes, options), options);
    return quick ? [quick] : null;
  },
  readChunks,
};
