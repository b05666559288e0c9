export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** What an attribute or an array holds. A scalar is an array of one. */
export type Values = NumberArray | string[];

export type AttributeLookup = (name: string) => Values | undefined;

export function product(lengths: number[]): number {
  return lengths.reduce((total, length) => total * length, 1);
}

export function remembered<T>(cache: Map<string, T>, key: string, find: () => T): T {
  if (!cache.has(key)) cache.set(key, find());
  return cache.get(key) as T;
}

const utf8 = new TextDecoder();

/** Text up to its first NUL. Files hold UTF-8 or Latin-1, whatever they declare. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const used = end < 0 ? bytes : bytes.subarray(0, end);
  const text = utf8.decode(used);
  return text.includes('\uFFFD') ? Array.from(used, (byte) => String.fromCharCode(byte)).join('') : text;
}

/** Attributes read alike, whether stored as scalars or arrays, as numbers or as text. */
export class Attributes {
  readonly values: AttributeLookup;

  constructor(lookup: AttributeLookup) {
    this.values = lookup;
  }

  /** The first of `levels` that has an attribute gives it. */
  static nearest(levels: Attributes[]): Attributes {
    return new Attributes((name) => {
      for (const level of levels) {
        const values = level.values(name);
        if (values?.length) return values;
      }
      return undefined;
    });
  }

  text(name: string): string | undefined {
    const first = this.values(name)?.[0];
    return first === undefined ? undefined : String(first).trim() || undefined;
  }

  /** Finite numbers only. */
  number(name: string): number | undefined {
    const first = this.numbers(name)?.[0];
    return Number.isFinite(first) ? first : undefined;
  }

  numbers(name: string): NumberArray | undefined {
    const values = this.values(name);
    if (!Array.isArray(values)) return values;
    const words = values.join(' ').split(/[\s,]+/);
    return Float64Array.from(words.filter(Boolean), Number);
  }

  flag(name: string): boolean {
    return /^(true|yes|1)$/i.test(this.text(name) ?? '');
  }
}
