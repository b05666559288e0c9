import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { archiveMembers, readScans } from '../../../../src-core/formats/intake/index.ts';
import { LIMITS } from '../../../../src-core/model/limits.ts';
import { damagedCopies, expectWellFormed, SEEDED } from '../../../support/damage.ts';
import { nexrad2File, VOLUME_START_MS } from '../../../support/nexrad2-file.ts';
import { bzip2, tar, unixCompress } from '../../../support/packers.ts';

const open = (bytes: Uint8Array) => readScans([{ name: 'download', bytes }], { site: null });
const text = (content: string) => new Uint8Array(Buffer.from(content, 'latin1'));
const { bytes: volume } = nexrad2File();
const { bytes: next } = nexrad2File({ startMs: VOLUME_START_MS + 300_000 });
const expected = await open(volume);
const inTar = (bytes: Uint8Array) => tar([{ name: 'a', bytes }]);
const inZip = (bytes: Uint8Array) => zipSync({ a: bytes });
const reasons = async (bytes: Uint8Array) =>
  (await open(bytes)).rejected.map(({ file, reason }) => `${file}: ${reason}`);

test.each<[string, (bytes: Uint8Array) => Uint8Array]>([
  ['gzip', gzipSync],
  ['bzip2', (bytes) => bzip2(bytes, 4000)],
  ['Unix compress', unixCompress],
  ['zip', inZip],
  ['stored zip', (bytes) => zipSync({ a: bytes }, { level: 0 })],
  ['tar', inTar],
  ['gzip twice', (bytes) => gzipSync(gzipSync(bytes))],
  ['gzip in a tar.bz2 in a zip', (bytes) => inZip(bzip2(inTar(gzipSync(bytes))))],
])('a volume opens inside %s, by content', async (_, pack) => {
  expect(expected.scans).toHaveLength(1);
  expect(await open(pack(volume))).toEqual(expected);
});

test('a bad member is named and stops nothing, and litter is passed over', async () => {
  const longName = `${'deep/'.repeat(30)}notes.txt`;
  const archive = tar([
    { name: 'day/', bytes: text(''), type: '5' },
    { name: 'day/._a', bytes: text('\0\x05\x16\x07') },
    { name: 'day/b', bytes: next },
    { name: '././@LongLink', bytes: text(longName), type: 'L' },
    { name: 'deep/dee', bytes: text('hello') },
    { name: 'day/a', bytes: volume },
  ]);
  const { scans, rejected } = await open(archive);
  expect(scans.map((scan) => scan.timeMs - VOLUME_START_MS)).toEqual([0, 300_000]);
  expect(rejected).toEqual([
    { file: `download/${longName}`, reason: expect.stringMatching(/text, not radar data/) },
  ]);
});

test('members are handed on still compressed, and a plain file has none', () => {
  const packed = new Uint8Array(gzipSync(volume));
  expect([...archiveMembers({ name: 'x', bytes: inZip(inTar(packed)) })!]).toEqual([
    { name: 'x/a/a', bytes: packed },
  ]);
  expect(archiveMembers({ name: 'x', bytes: packed })).toBeNull();
});

describe('damage', () => {
  test('a cut-off gzip gives its whole sweeps, and one with a wrong checksum gives none', async () => {
    const packed = new Uint8Array(gzipSync(volume));
    const { scans } = await open(packed.subarray(0, packed.length * 0.9));
    expect(scans).toMatchObject([{ sweeps: [{}, {}], warnings: [expect.stringMatching(/partial/)] }]);
    expect(await reasons(packed.with(-6, packed.at(-6)! ^ 1))).toEqual([
      expect.stringMatching(/^download: its gzip data is damaged/),
    ]);
  });

  test('a cut-off tar gives what it has and says so', async () => {
    const archive = tar([volume, next].map((bytes, index) => ({ name: `${index}`, bytes })));
    const { scans, rejected } = await open(archive.subarray(0, archive.length * 0.9));
    expect(scans.map((scan) => scan.warnings.length)).toEqual([0, 1]);
    expect(rejected).toEqual([{ file: 'download', reason: expect.stringMatching(/cut off/) }]);
  });

  test.each([
    ['zip', inZip(volume), true],
    ['tar.gz', gzipSync(inTar(volume)), true],
    ['tar', inTar(gzipSync(volume)), true],
    ['Unix compress', unixCompress(volume), false],
  ])('a damaged %s never gives altered data in silence', async (_, packed, hasChecksum) => {
    const honest = async (bytes: Uint8Array) => {
      const { scans, rejected } = await open(bytes);
      scans.forEach(expectWellFormed);
      expect(rejected.map(({ reason }) => reason).join()).not.toMatch(/could not be read \(/);
      const told = rejected.length > 0 || scans[0].warnings.length > 0;
      if (!told && hasChecksum) expect(scans).toEqual(expected.scans);
    };
    await fc.assert(fc.asyncProperty(damagedCopies(packed), honest), {
      ...SEEDED,
      numRuns: 60,
      endOnFailure: true,
    });
  });
});

describe('limits', () => {
  const withCentralField = (offset: number, value: number) => {
    const zip = Buffer.from(inZip(volume));
    zip.writeUInt32LE(value, zip.lastIndexOf('PK\x01\x02') + offset);
    return zip;
  };

  test('nesting', async () => {
    const nested = (pack: typeof inZip) =>
      Array.from({ length: LIMITS.archiveDepth + 1 }).reduce<Uint8Array>((bytes) => pack(bytes), volume);
    for (const pack of [inZip, inTar, gzipSync])
      expect((await reasons(nested(pack))).join()).toMatch(/limit of 4 layers/);
  });

  test('a member that claims too much, or holds more than it claims', async () => {
    expect(await reasons(withCentralField(24, 0xf0000000))).toEqual([
      'download/a: it unpacks to more than the limit of 1 GB',
    ]);
    expect(await reasons(withCentralField(24, 100))).toEqual([
      expect.stringMatching(/^download\/a: .*limit of 100 bytes/),
    ]);
  });

  test('the number of members', async () => {
    const member = tar([{ name: 'a', bytes: text('') }]).subarray(0, 512);
    const archive = Buffer.alloc(512 * (LIMITS.archiveMembers + 1), member);
    expect(await reasons(archive)).toEqual(['download: it holds more than the limit of 50000 files']);
  });

  test('a zip that declares too much is refused before any member is opened', async () => {
    const zip = Buffer.from(zipSync({ a: volume, b: volume, c: volume }));
    for (const { index } of zip.toString('latin1').matchAll(/PK\cA\cB/g))
      zip.writeUInt32LE(LIMITS.fileBytes, index + 24);
    expect(await reasons(zip)).toEqual(['download: it unpacks to more than the limit of 2 GB']);
  });

  test('the size of a file', async () => {
    expect((await reasons(new Uint8Array(LIMITS.fileBytes + 1))).join()).toMatch(
      /larger than the limit of 1 GB/,
    );
  });

  test('a locked zip', async () => {
    expect((await reasons(withCentralField(8, 0x80001))).join()).toMatch(/password/);
  });
});

test.each([
  ['', /empty/],
  ['\x89PNG\r\n', /picture/],
  ['<!DOCTYPE html><title>404</title>', /web page/],
  ['GRIB\0\0\0\x02', /GRIB.*cut off/],
  ['7z\xbc\xaf\x27\x1c', /7-Zip.*unpack/],
  ['\x01\x02\x03\x04', /none of the formats.*NEXRAD Level II/],
  [`PK\x05\x06${'\0'.repeat(18)}`, /holds no files/],
])('a stranger is told apart: %j', async (content, reason) => {
  expect(await reasons(text(content))).toEqual([expect.stringMatching(reason)]);
  expect(await reasons(gzipSync(text(content)))).toEqual([expect.stringMatching(reason)]);
});
