const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
/** The signature follows a user block, if there is one. */
const SIGNATURE_OFFSETS = [0, 512, 1024, 2048, 4096];
/** "GCOL", version 1, and three reserved bytes. */
const HEAP_SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1, 0, 0, 0];
/** Of a heap, and of each object in it. Both keep their size in the second half. */
const HEADER_BYTES = 16;

function holds(bytes: Uint8Array, at: number, pattern: number[]): boolean {
  for (let i = 0; i < pattern.length; i++) if (bytes[at + i] !== pattern[i]) return false;
  return true;
}

export function isHdf5(bytes: Uint8Array): boolean {
  return SIGNATURE_OFFSETS.some((offset) => holds(bytes, offset, SIGNATURE));
}

/** Whether the file ends before its superblock says. Knowing that spares the library an error, and a restart. */
export function isCutOff(bytes: Uint8Array): boolean {
  const start = SIGNATURE_OFFSETS.find((offset) => holds(bytes, offset, SIGNATURE)) ?? 0;
  const version = bytes[start + 8];
  const addressBytes = bytes[start + (version < 2 ? 13 : 9)];
  // The end of the file is the third address.
  const at = start + (version < 2 ? 24 + 4 * version : 12) + 2 * addressBytes;
  if (!(at + addressBytes <= bytes.length)) return true;
  return bytes.subarray(at, at + addressBytes).reduceRight((end, byte) => end * 256 + byte, 0) > bytes.length;
}

/**
 * Global heaps hold strings and dimension lists, and have no checksum. The library walks one by its
 * objects' sizes, and goes round for ever where damage has made a step zero.
 */
export function hasEndlessHeap(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastHeader = bytes.length - HEADER_BYTES;
  const [first] = HEAP_SIGNATURE;
  for (
    let heap = bytes.indexOf(first);
    heap >= 0 && heap <= lastHeader;
    heap = bytes.indexOf(first, heap + 1)
  ) {
    if (!holds(bytes, heap, HEAP_SIGNATURE)) continue;
    const end = Math.min(bytes.length, heap + view.getUint32(heap + 8, true));
    for (let at = heap + HEADER_BYTES; at + HEADER_BYTES <= end;) {
      const size = view.getUint32(at + 8, true);
      // Object 0 is the free space, whose size includes its header.
      const step = view.getUint16(at, true) === 0 ? size : HEADER_BYTES + Math.ceil(size / 8) * 8;
      if (step === 0 || step > bytes.length) return true;
      at += step;
    }
  }
  return false;
}
