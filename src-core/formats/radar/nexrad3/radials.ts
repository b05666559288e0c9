import { InputError } from '../../../model/errors.ts';
import { wrapDegrees } from '../polar.ts';
import { gateBudget } from '../polar-volume.ts';

const PACKET = { digital: 16, runLength: 0xaf1f };
/** The block's header, its first layer's, and the packet's. */
const PACKET_AT = 16;
const RADIALS_AT = PACKET_AT + 14;
const RADIAL_HEADER_BYTES = 6;

export interface Radials {
  /** A byte for each gate; otherwise one of 16 classes. */
  digital: boolean;
  firstBin: number;
  gates: number;
  azimuthsDeg: Float32Array;
  codes: Uint8Array;
}

export function cutOff(): InputError {
  return new InputError(
    'it is a NEXRAD Level III product that is cut off or damaged; fetch or copy it again',
  );
}

function expandRuns(runs: Uint8Array, ray: Uint8Array): void {
  let gate = 0;
  for (const run of runs) {
    ray.fill(run & 0xf, gate, gate + (run >> 4));
    gate += run >> 4;
  }
}

/** From the product's symbology block. */
export function readRadials(block: Uint8Array): Radials {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  if (block.length < RADIALS_AT || view.getInt16(0) !== -1 || view.getInt16(2) !== 1) throw cutOff();
  const packet = view.getUint16(PACKET_AT);
  if (packet !== PACKET.digital && packet !== PACKET.runLength) throw cutOff();
  const digital = packet === PACKET.digital;
  const gates = view.getInt16(PACKET_AT + 4);
  const rays = view.getInt16(PACKET_AT + 12);
  gateBudget()(rays, gates);
  const firstBin = view.getUint16(PACKET_AT + 2);
  if (firstBin > gates || RADIALS_AT + rays * RADIAL_HEADER_BYTES > block.length) throw cutOff();

  // Gates past the end of a short ray are unknown, which is 1 among bytes and no class at all otherwise.
  const codes = new Uint8Array(rays * gates).fill(digital ? 1 : 255);
  const azimuthsDeg = new Float32Array(rays);
  for (let ray = 0, at = RADIALS_AT; ray < rays; ray++) {
    if (at + RADIAL_HEADER_BYTES > block.length) throw cutOff();
    const length = view.getUint16(at) * (digital ? 1 : 2);
    const [startDeg, widthDeg] = [view.getUint16(at + 2) / 10, view.getUint16(at + 4) / 10];
    at += RADIAL_HEADER_BYTES;
    if (at + length > block.length || startDeg > 360 || widthDeg > 10) throw cutOff();
    azimuthsDeg[ray] = wrapDegrees(startDeg + widthDeg / 2);
    if (digital) codes.set(block.subarray(at, at + Math.min(length, gates)), ray * gates);
    else expandRuns(block.subarray(at, at + length), codes.subarray(ray * gates, (ray + 1) * gates));
    at += length;
  }
  return { digital, firstBin, gates, azimuthsDeg, codes };
}
