import { InputError } from '../../../model/errors.ts';

export const damaged = (what: string): InputError =>
  new InputError(`its GRIB ${what} is damaged or cut off; fetch or copy it again`);

/** One section of a message. Octets count from 1, as in the tables of WMO's Manual on Codes. */
export class Section {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  unsigned(octet: number, length = 1): number {
    if (octet - 1 + length > this.bytes.length) throw damaged('header');
    return this.bytes.subarray(octet - 1, octet - 1 + length).reduce((value, byte) => value * 256 + byte, 0);
  }

  /** GRIB keeps a sign and a magnitude, not two's complement. */
  signed(octet: number, length = 1): number {
    const [value, signBit] = [this.unsigned(octet, length), 2 ** (8 * length - 1)];
    return value >= signBit ? signBit - value : value;
  }

  float(octet: number): number {
    return new Float32Array(Uint32Array.of(this.unsigned(octet, 4)).buffer)[0];
  }

  /** A count of decimals, then four octets of digits. NaN where they are marked as missing. */
  scaled(octet: number): number {
    if (this.unsigned(octet + 1, 4) === 0xffffffff) return NaN;
    return this.signed(octet + 1, 4) / 10 ** (this.unsigned(octet) === 0xff ? 0 : this.signed(octet));
  }

  timeMs(octet: number): number {
    const [month, day, hour, minute, second] = [2, 3, 4, 5, 6].map((k) => this.unsigned(octet + k));
    return Date.UTC(this.unsigned(octet, 2), month - 1, day, hour, minute, second);
  }
}

/** Unsigned numbers of any width, most significant bit first. */
export class BitReader {
  readonly #bytes: Uint8Array;
  #bit = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  next(bits: number): number {
    if (this.#bit + bits > 8 * this.#bytes.length) throw damaged('data');
    let value = 0;
    for (let left = bits; left > 0;) {
      const unread = 8 - (this.#bit % 8);
      const taken = Math.min(left, unread);
      const byte = this.#bytes[Math.floor(this.#bit / 8)];
      value = value * (1 << taken) + ((byte >> (unread - taken)) & ((1 << taken) - 1));
      this.#bit += taken;
      left -= taken;
    }
    return value;
  }

  /** A list, which is padded to a whole byte. */
  list(count: number, bits: number): Float64Array {
    const values = new Float64Array(count);
    for (let k = 0; k < count; k++) values[k] = this.next(bits);
    this.#bit = 8 * Math.ceil(this.#bit / 8);
    return values;
  }
}
