// From a file's bytes to its radials: the volume header, the bzip2 records, and the messages in them.

import { LIMITS } from '../../../model/limits.ts';
import { isBzip2, streamBzip2 } from '../../containers/compression/bzip2.ts';
import { concatBytes, tooLarge } from '../../containers/compression/stream.ts';
import type { ReadOptions } from '../../format.ts';
import { codedElevationDeg, fourLetters, nexradTimeMs, parseMessage1, parseMessage31 } from './radial.ts';
import type { Radial } from './radial.ts';

const VOLUME_HEADER_BYTES = 24;
/** Twelve unused bytes, then the message's own header. */
const PADDING_BYTES = 12;
const MESSAGE_HEADER_BYTES = 28;
const FRAME_BYTES = 2432;
const LONG_MESSAGE = 65535;
const MESSAGE = { legacyRadial: 1, coveragePattern: 5, modelData: 29, radial: 31 } as const;

/** What a file says beside its radials. */
export interface Preamble {
  station: string;
  /** NaN without a volume header. */
  timeMs: number;
  /** The planned elevation of each cut; empty where the file lists none. */
  plannedDeg: number[];
  hasModelData: boolean;
  /** Something was cut off or could not be read. */
  damaged: boolean;
}

/** Returns false to stop the reading. A radial's gates last only for the call. */
export type TakeRadial = (radial: Radial) => boolean;

export function hasVolumeHeader(bytes: Uint8Array): boolean {
  const start = fourLetters(bytes, 0);
  return start === 'AR2V' || (start === 'ARCH' && fourLetters(bytes, 4) === 'IVE2');
}

export function startsWithRecord(bytes: Uint8Array): boolean {
  return isBzip2(bytes, 4);
}

function plannedElevations(body: Uint8Array): number[] {
  const [headerBytes, cutBytes] = [22, 46];
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const cuts = view.getUint16(6);
  if (headerBytes + cuts * cutBytes > body.length) return [];
  return Array.from({ length: cuts }, (_, cut) =>
    codedElevationDeg(view.getUint16(headerBytes + cut * cutBytes)),
  );
}

function messageBytes(view: DataView, at: number): number {
  const halfwords = view.getUint16(at + 12);
  const type = view.getUint8(at + 15);
  if (type !== MESSAGE.radial && type !== MESSAGE.modelData) return FRAME_BYTES;
  // A message too long for its size field has its length, in bytes, in the two segment fields.
  const declared = halfwords === LONG_MESSAGE ? view.getUint32(at + 24) : 2 * halfwords;
  return Math.max(MESSAGE_HEADER_BYTES, PADDING_BYTES + declared);
}

/** Splits a stream of bytes, which may arrive in pieces, into messages. */
class MessageReader {
  readonly preamble: Preamble = {
    station: '',
    timeMs: NaN,
    plannedDeg: [],
    hasModelData: false,
    damaged: false,
  };
  stopped = false;
  readonly #take: TakeRadial;
  readonly #options: ReadOptions;
  #unfinished: Uint8Array | null = null;
  #bytesToSkip = 0;
  #totalBytes = 0;

  constructor(options: ReadOptions, take: TakeRadial) {
    this.#options = options;
    this.#take = take;
  }

  push(piece: Uint8Array): boolean {
    this.#totalBytes += piece.length;
    if (this.#totalBytes > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes);
    const bytes = this.#unfinished ? concatBytes([this.#unfinished, piece]) : piece;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = this.#bytesToSkip;
    while (!this.stopped && at + MESSAGE_HEADER_BYTES <= bytes.length) {
      const type = bytes[at + 15];
      const end = at + messageBytes(view, at);
      if (type === MESSAGE.modelData) this.preamble.hasModelData = true;
      else if (end - at > 2 * LONG_MESSAGE + PADDING_BYTES) this.preamble.damaged = true;
      else if (end > bytes.length) break;
      else this.#read(type, bytes.subarray(at + MESSAGE_HEADER_BYTES, end));
      at = end;
    }
    this.#bytesToSkip = Math.max(0, at - bytes.length);
    this.#unfinished = !this.stopped && at < bytes.length ? new Uint8Array(bytes.subarray(at)) : null;
    return !this.stopped;
  }

  /** Forgets a message whose rest is lost. */
  breakOff(): void {
    this.preamble.damaged = true;
    this.#unfinished = null;
    this.#bytesToSkip = 0;
  }

  finish(): void {
    if (this.#unfinished?.some((byte) => byte !== 0)) this.breakOff();
  }

  #read(type: number, body: Uint8Array): void {
    if (type === MESSAGE.coveragePattern && this.preamble.plannedDeg.length === 0) {
      this.preamble.plannedDeg = plannedElevations(body);
    } else if (type === MESSAGE.radial || type === MESSAGE.legacyRadial) {
      const radial = (type === MESSAGE.radial ? parseMessage31 : parseMessage1)(body, this.#options);
      if (radial) this.stopped = !this.#take(radial);
      else this.preamble.damaged = true;
    }
  }
}

/** Each record is a signed length, then a bzip2 stream. A damaged record costs only its own radials. */
function readRecords(bytes: Uint8Array, reader: MessageReader): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 4 <= bytes.length && !reader.stopped;) {
    const length = Math.abs(view.getInt32(at));
    if (length === 0) return;
    const record = bytes.subarray(at + 4, at + 4 + length);
    const ending = streamBzip2(record, (block) => reader.push(block));
    if (ending !== 'whole' && !reader.stopped) reader.breakOff();
    at += 4 + length;
  }
}

/** Hands on the radials of a file, or of a volume's chunks in order. */
export function readRadials(pieces: Uint8Array[], options: ReadOptions, take: TakeRadial): Preamble {
  const reader = new MessageReader(options, take);
  for (let bytes of pieces) {
    if (hasVolumeHeader(bytes)) {
      if (bytes.length <= VOLUME_HEADER_BYTES) reader.breakOff();
      else {
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        reader.preamble.station = fourLetters(bytes, 20);
        reader.preamble.timeMs = nexradTimeMs(view.getUint32(12) & 0xffff, view.getUint32(16));
      }
      bytes = bytes.subarray(VOLUME_HEADER_BYTES);
    }
    if (startsWithRecord(bytes)) readRecords(bytes, reader);
    else reader.push(bytes);
  }
  reader.finish();
  return reader.preamble;
}
