import { Codes, Floats } from './arrays.kernel';

/** The gates of a moment, as `kernelGates` of moment.ts gives them. */
@unmanaged
export class Gates {
  codes: Codes;
  wide: i32;
  table: Floats;
  /** In a ray. */
  count: i32;
}
