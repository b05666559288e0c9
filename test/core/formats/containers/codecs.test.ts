import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  bunzip2,
  inflate,
  inflateRaw,
  setInflater,
  unpackDeflate,
} from '../../../../src-core/formats/containers/codecs.ts';
import { unwrap, unwrapHead } from '../../../../src-core/formats/containers/archives/wrappers.ts';
import { InputError } from '../../../../src-core/model/errors.ts';
import { nodeInflater } from '../../../../src-main/node-inflater.ts';
import { damagedCopies, SEEDED } from '../../../support/damage.ts';
import { bzip2, unixCompress } from '../../../support/packers.ts';

const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: 6000, maxLength: 6000 })), {
  seed: 1,
  numRuns: 1,
});
const sample = Buffer.concat([
  noise,
  Buffer.alloc(3000, 7),
  Buffer.from('rain '.repeat(400)),
  noise.subarray(0, 999),
]);
const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
const uncompress = (bytes: Uint8Array, maxBytes = 1e7) => unwrap(bytes, maxBytes).bytes;
function gunzip(packed: Uint8Array, maxBytes = 1e7) {
  const { bytes, ending } = unpackDeflate(packed, 'gzip', maxBytes);
  if (ending !== 'whole') throw new InputError(ending);
  return bytes;
}

/** Runs of every length around those at which bzip2's run coding changes. */
const runs = fc
  .array(
    fc.tuple(fc.nat(255), fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 250, max: 520 }))),
    { minLength: 1, maxLength: 40 },
  )
  .map((pairs) => Buffer.concat(pairs.map(([byte, count]) => Buffer.alloc(count, byte))));

function expectExactOrRefused(unpack: (bytes: Uint8Array) => Uint8Array, packed: Uint8Array) {
  const property = fc.property(damagedCopies(packed), (bytes) => {
    try {
      return same(unpack(bytes), sample);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, SEEDED);
}

describe('bzip2', () => {
  test('reads what libbz2 wrote', () => {
    const packed = Buffer.from(
      'QlpoOTFBWSZTWc+uz1MAAAeRgMAgI6wdAAAIIAAhqbSaeo0eoQAAEZAeSFpTcQyOvxd18XckU4UJDPrs9TA=',
      'base64',
    );
    expect(new TextDecoder().decode(bunzip2(packed))).toBe(`fallstreak ${'a'.repeat(300)} virga`);
  });

  test('gives back runs, periodic text, many blocks and joined streams', () => {
    fc.assert(
      fc.property(runs, (bytes) => same(bunzip2(bzip2(bytes)), bytes)),
      SEEDED,
    );
    const periodic = Buffer.from('abc'.repeat(1500));
    expect(same(bunzip2(bzip2(periodic)), periodic)).toBe(true);
    const joined = Buffer.concat([bzip2(sample, 2500), bzip2(new Uint8Array(0)), bzip2(periodic)]);
    expect(same(bunzip2(joined), Buffer.concat([sample, periodic]))).toBe(true);
  });

  test('never gives wrong bytes', () => expectExactOrRefused(bunzip2, bzip2(sample, 5000)));

  test('stops at its limit', () => {
    expect(() => bunzip2(bzip2(sample), sample.length - 1)).toThrow(/more than the limit/);
  });
});

describe('Unix compress', () => {
  test.each([10, 12, 16])('reads codes of up to %i bits, through changes of width and clears', (width) => {
    expect(same(uncompress(unixCompress(sample, width)), sample)).toBe(true);
    fc.assert(
      fc.property(runs, (bytes) => same(uncompress(unixCompress(bytes, width)), bytes)),
      { ...SEEDED, numRuns: 30 },
    );
  });

  test('stays within its limit whatever the damage', () => {
    const bounded = (bytes: Uint8Array) => {
      try {
        return uncompress(bytes, 20_000).length <= 20_000;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(damagedCopies(unixCompress(sample, 11)), bounded), SEEDED);
  });
});

describe.each([
  ['portable', null],
  ["Node's", nodeInflater],
])('%s deflate', (_, inflater) => {
  beforeAll(() => setInflater(inflater));
  afterAll(() => setInflater(null));

  test.each([
    ['zlib', inflate, deflateSync],
    ['raw', inflateRaw, deflateRawSync],
    ['gzip', gunzip, gzipSync],
  ])('reads %s up to its limit and no further', (_, unpack, pack) => {
    expect(same(unpack(pack(sample), sample.length), sample)).toBe(true);
    expect(() => unpack(pack(sample), sample.length - 1)).toThrow(/more than the limit/);
  });

  test('reads joined and padded gzip members', () => {
    const packed = Buffer.concat([gzipSync(sample), gzipSync(noise), Buffer.alloc(100)]);
    expect(same(gunzip(packed), Buffer.concat([sample, noise]))).toBe(true);
  });

  test('gives the head of a gzip file, whether it is long, short, cut or packed very tightly', () => {
    const packed = gzipSync(sample);
    expect(same(unwrapHead(packed, 5000), sample.subarray(0, 5000))).toBe(true);
    expect(same(unwrapHead(packed, 1e5), sample)).toBe(true);
    expect(same(unwrapHead(packed.subarray(0, 3000), 1e5).subarray(0, 2000), sample.subarray(0, 2000))).toBe(
      true,
    );
    expect(same(unwrapHead(gzipSync(Buffer.alloc(2e7)), 4e5), Buffer.alloc(4e5))).toBe(true);
  });

  test('never gives wrong bytes', () => {
    expectExactOrRefused(gunzip, gzipSync(sample));
    expectExactOrRefused(inflate, deflateSync(sample));
  });
});
