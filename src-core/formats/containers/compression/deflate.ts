import { FlateErrorCode, Gunzip, Inflate, Unzlib } from 'fflate';
import type { FlateStreamHandler } from 'fflate';
import { adler32, crc32 } from './checksums.ts';
import type { Ending, Take } from './stream.ts';

/** Deflate packs at most 1032 to 1, so one step gives at most about 4 MB. */
const STEP_BYTES = 4096;

interface Stream {
  ondata: FlateStreamHandler;
  push(bytes: Uint8Array, final: boolean): void;
}

function pump(stream: Stream, bytes: Uint8Array, take: Take): Ending {
  let wanted = true;
  stream.ondata = (piece) => {
    wanted &&= take(piece);
  };
  try {
    for (let at = 0; at < bytes.length && wanted; at += STEP_BYTES) {
      stream.push(bytes.subarray(at, at + STEP_BYTES), false);
    }
    if (wanted) stream.push(new Uint8Array(0), true);
  } catch (error) {
    return (error as { code?: number }).code === FlateErrorCode.UnexpectedEOF ? 'cut' : 'damaged';
  }
  return wanted ? 'whole' : 'cut';
}

/** fflate neither checks a stream's checksum nor says where it lies, and padding may follow it. */
function holdsWord(bytes: Uint8Array, word: number, littleEndian: boolean, end = bytes.length): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = Math.min(end, bytes.length) - 4; at >= 0; at--) {
    if (view.getUint32(at, littleEndian) === word) return true;
  }
  return false;
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

export function streamGzip(bytes: Uint8Array, take: Take): Ending {
  const stream = new Gunzip();
  let crc = 0;
  let sound = true;
  let stopped = false;
  stream.onmember = (offset) => {
    sound &&= stopped || holdsWord(bytes, crc, true, offset);
    crc = 0;
  };
  const ending = pump(stream, bytes, (piece) => {
    crc = crc32(piece, crc);
    stopped = !take(piece);
    return !stopped;
  });
  if (!sound) return 'damaged';
  if (ending === 'cut') return 'cut';
  return holdsWord(bytes, crc, true) && (ending === 'whole' || crc !== 0) ? 'whole' : 'damaged';
}

export function streamZlib(bytes: Uint8Array, take: Take): Ending {
  let sum = 1;
  const ending = pump(new Unzlib(), bytes, (piece) => {
    sum = adler32(piece, sum);
    return take(piece);
  });
  return ending === 'whole' && !holdsWord(bytes, sum, false) ? 'damaged' : ending;
}

export function streamRawDeflate(bytes: Uint8Array, take: Take): Ending {
  return pump(new Inflate(), bytes, take);
}
