import { Bytes, Ints } from './arrays.kernel';

/** Stirs whole words into the two numbers of `state`, then the bytes that are left. */
export function mixDigest(bytes: Bytes, count: i32, state: Ints): void {
  let low = state[0],
    high = state[1];
  for (let at = 0; at < count; at += at + 4 <= count ? 4 : 1) {
    const word = at + 4 <= count ? load<i32>(bytes.at(at, 4)) : bytes[at];
    low = (rotl(low, 13) ^ word) * 0x9e3779b1;
    high = (rotl(high, 17) + word) * 0x85ebca77;
  }
  state[0] = low;
  state[1] = high;
}
