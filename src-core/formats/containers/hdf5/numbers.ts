import type { NumberArray } from '../arrays/values.ts';

export const TYPE_CLASS = { integer: 0, float: 1, string: 3, enum: 8 };

export interface NumberType {
  /** Of TYPE_CLASS. */
  type: number;
  size: number;
  signed: boolean;
}

/** Takes over `bytes`, which must be aligned. Undefined for a size that no array has. */
export function toNumbers(bytes: Uint8Array, { type, size, signed }: NumberType): NumberArray | undefined {
  const span = [bytes.buffer, bytes.byteOffset, bytes.length / size] as const;
  if (type === TYPE_CLASS.float) {
    return size === 4 ? new Float32Array(...span) : size === 8 ? new Float64Array(...span) : undefined;
  }
  if (size === 1) return signed ? new Int8Array(...span) : new Uint8Array(...span);
  if (size === 2) return signed ? new Int16Array(...span) : new Uint16Array(...span);
  if (size === 4) return signed ? new Int32Array(...span) : new Uint32Array(...span);
  if (size !== 8) return undefined;
  // Two 32-bit halves make a number far faster than a BigInt does.
  const halves = [bytes.buffer, bytes.byteOffset, bytes.length / 4] as const;
  const [low, high] = [
    new Uint32Array(...halves),
    signed ? new Int32Array(...halves) : new Uint32Array(...halves),
  ];
  const numbers = new Float64Array(...span);
  for (let i = 0; i < numbers.length; i++) numbers[i] = high[2 * i + 1] * 2 ** 32 + low[2 * i];
  return numbers;
}
