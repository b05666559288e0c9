const LONGEST_NAME = 255;

/** Throws where a file is damaged, or holds what only the library reads. */
export function need(condition: unknown): asserts condition {
  if (!condition) throw new Error('this HDF5 file is not plainly in the classic layout');
}

/** A file, and how many bytes its addresses and lengths take. */
export interface Source {
  bytes: Uint8Array;
  view: DataView;
  addressBytes: number;
  lengthBytes: number;
}

/** Reads little-endian fields in turn, and never past its end. */
export class Cursor {
  at: number;
  readonly end: number;
  readonly source: Source;

  constructor(source: Source, at: number, length = source.bytes.length - at) {
    need(length >= 0 && at + length <= source.bytes.length);
    this.source = source;
    this.at = at;
    this.end = at + length;
  }

  skip(length: number): this {
    this.at += length;
    need(this.at <= this.end);
    return this;
  }

  number(length: number): number {
    const { view } = this.source;
    const at = this.skip(length).at - length;
    if (length === 1) return view.getUint8(at);
    if (length === 2) return view.getUint16(at, true);
    return view.getUint32(at, true) + (length === 8 ? 2 ** 32 * view.getUint32(at + 4, true) : 0);
  }

  address(): number {
    return this.number(this.source.addressBytes);
  }

  length(): number {
    return this.number(this.source.lengthBytes);
  }

  bytes(length: number): Uint8Array {
    return this.source.bytes.subarray(this.at, this.skip(length).at);
  }

  /** The next `length` bytes, which are padded to a multiple of eight. */
  part(length: number): Cursor {
    const part = new Cursor(this.source, this.at, length);
    this.skip(8 * Math.ceil(length / 8));
    return part;
  }

  /** Another cursor over what is left. */
  copy(): Cursor {
    return new Cursor(this.source, this.at, this.end - this.at);
  }

  signature(text: string): this {
    for (let k = 0; k < text.length; k++) need(this.number(1) === text.charCodeAt(k));
    return this;
  }

  /** ASCII, up to its NUL. */
  name(): string {
    let name = '';
    for (let code = this.number(1); code; code = this.number(1)) {
      need(code < 128 && name.length < LONGEST_NAME);
      name += String.fromCharCode(code);
    }
    return name;
  }
}
