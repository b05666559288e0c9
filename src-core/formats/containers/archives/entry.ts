/** A file within an archive. */
export interface Entry {
  path: string;
  /** Unpacked, as the archive declares it. */
  size: number;
  /** Throws an InputError where the entry cannot be had. */
  open(): Uint8Array;
}
