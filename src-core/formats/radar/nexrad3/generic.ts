// The generic packet, in XDR: every number takes four bytes, and every text is padded to four.

import { wrapDegrees } from '../polar.ts';
import { gateBudget } from '../polar-volume.ts';
import { cutOff } from './radials.ts';

const GENERIC_PACKET = 28;
const PACKET_AT = 16;
const RADIAL_COMPONENT = 1;

export interface GenericRadials {
  gates: number;
  firstGateM: number;
  gateSpacingM: number;
  azimuthsDeg: Float32Array;
  codes: Uint16Array;
}

/** From the product's symbology block. */
export function readGenericRadials(block: Uint8Array): GenericRadials {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  let at = PACKET_AT + 8;
  if (block.length < at || view.getUint16(PACKET_AT) !== GENERIC_PACKET) throw cutOff();
  const skip = (words: number): number => {
    if ((at += 4 * words) > block.length) throw cutOff();
    return at - 4;
  };
  const whole = (): number => view.getUint32(skip(1));
  const float = (): number => view.getFloat32(skip(1));
  const skipText = (): void => void skip(Math.ceil(whole() / 4));
  /** A list is its count, and an unused word before each item or in the place of the first. */
  const skipParameters = (): void => {
    const count = whole();
    if (count === 0) skip(1);
    for (let k = 0; k < count; k++) {
      skip(1);
      skipText();
      skipText();
    }
  };
  // The product's name and description, its code and time, the radar's name, and its place and volume.
  skipText();
  skipText();
  skip(3);
  skipText();
  skip(12);
  skipParameters();
  // The count of components, of which the first is the rain.
  skip(2);
  if (whole() !== RADIAL_COMPONENT) throw cutOff();
  skipText();
  const [gateSpacingM, firstGateM] = [float(), float()];
  skipParameters();
  const rays = whole();
  gateBudget()(rays, 1);
  const azimuthsDeg = new Float32Array(rays);
  let codes = new Uint16Array();
  for (let ray = 0; ray < rays; ray++) {
    const [startDeg, , widthDeg] = [float(), float(), float()];
    azimuthsDeg[ray] = wrapDegrees(startDeg + widthDeg / 2);
    skip(1);
    skipText();
    const gates = whole();
    if (4 * rays * gates > block.length) throw cutOff();
    if (ray === 0) codes = new Uint16Array(rays * gates);
    if (codes.length !== rays * gates) throw cutOff();
    for (let gate = 0; gate < gates; gate++) codes[ray * gates + gate] = whole();
  }
  return { gates: codes.length / rays, firstGateM, gateSpacingM, azimuthsDeg, codes };
}
