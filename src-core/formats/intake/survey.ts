import { digestOf } from '../../kernels/digest.ts';
import { InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import type { MomentName, NamedBytes, Scan } from '../../model/scan.ts';
import { describeBytes } from '../containers/compression/stream.ts';
import { archiveMembers } from '../containers/archives/archive.ts';
import { isWrapped, unwrap, unwrapHead } from '../containers/archives/wrappers.ts';
import type { Format, Outline, ReadOptions } from '../format.ts';
import type { Survey } from './part.ts';
import { rejectionOf, strangerCause } from '../refusal.ts';
import { FORMATS } from './registry.ts';

const SNIFF_BYTES = 16_384;
/** Holds a NEXRAD volume's metadata and its first radial. */
const HEAD_BYTES = 400_000;

export interface OpenFile extends NamedBytes {
  format: Format;
  /** Its compression ended early. */
  cut: boolean;
}

/** Sniffs before unpacking, so that a large stranger costs nothing. */
function formatOf({ name, bytes }: NamedBytes): Format {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(`it is larger than the limit of ${describeBytes(LIMITS.fileBytes)}; split it up`);
  }
  let head = isWrapped(bytes) ? unwrapHead(bytes, SNIFF_BYTES) : bytes;
  // A short head may be the work of damage, which unpacking reports.
  if (head.length < SNIFF_BYTES) head = unwrap(bytes, LIMITS.fileBytes).bytes;
  const format = FORMATS.find((candidate) => candidate.sniff(head));
  if (!format)
    throw new InputError(
      strangerCause(
        { name, bytes: head },
        FORMATS.map(({ name }) => name),
      ),
    );
  return format;
}

export function openFile(file: NamedBytes, format = formatOf(file)): OpenFile {
  const { bytes, cut } = unwrap(file.bytes, LIMITS.fileBytes);
  return { name: file.name, bytes, cut, format };
}

function outlineOf(scan: Scan): Outline {
  const { site, timeMs, format } = scan;
  if (scan.kind === 'grid')
    return {
      kind: 'whole',
      site,
      timeMs,
      format,
      gridded: true,
      periodMs: scan.periodMs,
      isRate: scan.product ? scan.quantity === 'mm/h' : undefined,
      undated: scan.undated,
    };
  const sweeps = scan.sweeps.map(({ elevationDeg, startMs, timed, moments }) => ({
    elevationDeg,
    startMs,
    timed,
    moments: Object.keys(moments) as MomentName[],
  }));
  return { kind: 'sweeps', site, timeMs, format, sweeps };
}

async function outlinesOf(file: NamedBytes, options: ReadOptions): Promise<Outline[]> {
  const format = formatOf(file);
  if (format.surveyHead && isWrapped(file.bytes)) {
    const outlines = format.surveyHead(
      { name: file.name, bytes: unwrapHead(file.bytes, HEAD_BYTES) },
      options,
    );
    if (outlines) return outlines;
  }
  const open = openFile(file, format);
  const outlines =
    (await format.survey?.(open, options)) ?? (await format.read(open, options)).map(outlineOf);
  if (outlines.length === 0) throw new InputError(`this ${format.name} file holds no scan`);
  const isSound = (outline: Outline): boolean =>
    outline.kind === 'aside' ||
    (!Number.isNaN(new Date(outline.timeMs).getTime()) &&
      (outline.kind !== 'sweeps' || outline.sweeps.length > 0));
  if (!outlines.every(isSound)) throw new InputError('it is damaged: a scan in it has no time or no sweeps');
  return outlines;
}

/** What a file or archive holds, as cheaply as its format allows. Never throws. */
export async function surveyFile(file: NamedBytes, options: ReadOptions): Promise<Survey> {
  const survey: Survey = { parts: [], rejected: [] };
  let digest: string | undefined;
  let member = -1;
  for (const item of archiveMembers(file) ?? [file]) {
    member++;
    if (!('bytes' in item)) {
      survey.rejected.push(item);
      continue;
    }
    try {
      const outlines = await outlinesOf(item, options);
      digest ??= digestOf(file.bytes);
      const origin = { file: file.name, digest, member, label: item.name, count: outlines.length };
      for (const [index, outline] of outlines.entries()) survey.parts.push({ ...outline, ...origin, index });
    } catch (error) {
      survey.rejected.push(rejectionOf(item.name, error));
    }
  }
  return survey;
}
