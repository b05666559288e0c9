// Template 5.40, by OpenJPEG.

import { InputError } from '../../../model/errors.ts';
import { damaged, Section } from './section.ts';

interface Decoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

/** This build of the library clips wider codes. */
const MOST_BITS = 16;

let library: Promise<{ J2KDecoder: new () => Decoder }> | undefined;

async function startLibrary(): Promise<{ J2KDecoder: new () => Decoder }> {
  // @ts-expect-error The package ships without types.
  const factory = await import('@cornerstonejs/codec-openjpeg/decode');
  const silence = (): void => undefined;
  return factory.default({ print: silence, printErr: silence });
}

export async function jpeg2000Codes(bytes: Uint8Array, count: number): Promise<Uint8Array | Uint16Array> {
  // The code stream opens with the image's size, which is checked before the library allocates for it.
  const head = new Section(bytes);
  const bits = head.unsigned(43) + 1;
  if (head.unsigned(1, 4) !== 0xff4fff51 || head.unsigned(9, 4) * head.unsigned(13, 4) !== count)
    throw damaged('data');
  if (bits > MOST_BITS) {
    throw new InputError(
      `its GRIB packing is JPEG 2000 of ${bits} bits, and only up to ${MOST_BITS} are read; repack it as complex or simple`,
    );
  }
  const decoder = new (await (library ??= startLibrary())).J2KDecoder();
  try {
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const decoded = new Uint8Array(decoder.getDecodedBuffer());
    const codes = bits > 8 ? new Uint16Array(decoded.buffer) : decoded;
    if (codes.length !== count) throw damaged('data');
    decoder.delete();
    return codes;
  } catch {
    // A failure leaves the library's memory in no known state.
    library = undefined;
    throw damaged('data');
  }
}
