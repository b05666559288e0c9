import { InputError } from '../../../model/errors.ts';

/** Receives the next piece of output, which lasts only for the call. Returns false to stop. */
export type Take = (piece: Uint8Array) => boolean;

/** After `cut`, the pieces so far are sound. After `damaged`, none can be trusted. */
export type Ending = 'whole' | 'cut' | 'damaged';

export type Decompressor = (bytes: Uint8Array, take: Take) => Ending;

export interface Unpacked {
  bytes: Uint8Array;
  ending: Ending;
}

export function describeBytes(count: number): string {
  if (count >= 1024 ** 3) return `${Number((count / 1024 ** 3).toFixed(1))} GB`;
  return count >= 1024 ** 2 ? `${Math.round(count / 1024 ** 2)} MB` : `${count} bytes`;
}

export function tooLarge(maxBytes: number): InputError {
  return new InputError(`it unpacks to more than the limit of ${describeBytes(maxBytes)}`);
}

export function concatBytes(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** How much output may be held before its whole size is known to be within the limit. */
export function trustedBytes(packed: Uint8Array): number {
  return 128 * 1024 ** 2 + 8 * packed.length;
}

/** Output that outgrows `trustedBytes` is only counted at first, so a bomb is refused without being held. */
export function collect(decompress: Decompressor, packed: Uint8Array, maxBytes: number): Unpacked {
  const trusted = trustedBytes(packed);
  const pieces: Uint8Array[] = [];
  let length = 0;
  const ending = decompress(packed, (piece) => {
    length += piece.length;
    if (length <= trusted) pieces.push(piece.slice());
    else pieces.length = 0;
    return length <= maxBytes;
  });
  if (length > maxBytes) throw tooLarge(maxBytes);
  if (length <= trusted) return { bytes: concatBytes(pieces), ending };
  const bytes = new Uint8Array(length);
  let at = 0;
  decompress(packed, (piece) => {
    bytes.set(piece, at);
    at += piece.length;
    return true;
  });
  return { bytes, ending };
}

/** The first `length` bytes of the output, or all that can be had. */
export function collectHead(decompress: Decompressor, packed: Uint8Array, length: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let wanted = length;
  decompress(packed, (piece) => {
    pieces.push(piece.slice(0, wanted));
    wanted -= piece.length;
    return wanted > 0;
  });
  return concatBytes(pieces);
}
