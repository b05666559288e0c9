/** Start and end angles, bin count and time, in 16-bit words. */
export const RAY_HEADER_WORDS = 6;

const END_OF_RAY = 1;
const LITERAL = 0x8000;

/** Walks a sweep's words, in which runs of zeros are squeezed out. */
export class RayStream {
  readonly #words: Uint16Array;
  #at: number;

  constructor(words: Uint16Array, at: number) {
    this.#words = words;
    this.#at = at;
  }

  /**
   * Unpacks the next ray into `ray`, or skips it if that is null. Gives the number of words that it
   * had: 0 for an absent ray, and -1 where the stream ends first.
   */
  next(ray: Uint16Array | null): number {
    const words = this.#words;
    let length = 0;
    ray?.fill(0);
    for (let at = this.#at; at < words.length;) {
      const code = words[at++];
      if (code === END_OF_RAY) {
        this.#at = at;
        return length;
      }
      const run = code & ~LITERAL;
      if (code & LITERAL) {
        const kept = ray ? Math.min(run, ray.length - length) : 0;
        for (let i = 0; ray && i < kept; i++) ray[length + i] = words[at + i];
        at += run;
      }
      length += run;
    }
    this.#at = words.length;
    return -1;
  }
}
