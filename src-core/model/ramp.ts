/** 0 up to `from`, 1 from `to` on, and straight between them. It falls where `to` is the lesser. */
export function ramp(value: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (value - from) / (to - from)));
}
