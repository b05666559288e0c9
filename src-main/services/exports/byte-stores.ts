// Where a file that is written in place goes: to disk for the command line, to memory for the window.

import { closeSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import type { ByteStore } from '../../../src-core/export/netcdf/file.ts';

type Write = (store: ByteStore) => Promise<void>;

export async function writeOnDisk(path: string, write: Write): Promise<void> {
  const file = openSync(path, 'wx+');
  try {
    await write({
      write(bytes, at) {
        // A disk that fills up first takes a part, and reports its fault at the next call.
        for (let done = 0; done < bytes.length;)
          done += writeSync(file, bytes, done, bytes.length - done, at + done);
      },
      read: (into, at) => void readSync(file, into, 0, into.length, at),
      resize: (length) => ftruncateSync(file, length),
    });
  } finally {
    closeSync(file);
  }
}

/** `requireRoom` throws for a length that is too great. */
export async function writeInMemory(
  write: Write,
  requireRoom?: (length: number) => void,
): Promise<Uint8Array> {
  let room = new Uint8Array(0);
  let used = 0;
  function resize(length: number): void {
    requireRoom?.(length);
    used = length;
    if (length <= room.length) return;
    const old = room;
    room = new Uint8Array(Math.ceil(1.5 * length));
    room.set(old);
  }
  await write({
    write(bytes, at) {
      resize(Math.max(used, at + bytes.length));
      room.set(bytes, at);
    },
    read: (into, at) => into.set(room.subarray(at, at + into.length)),
    resize,
  });
  return room.subarray(0, used);
}
