import { describe, expect, it } from 'vitest';
import { hdf5Bytes } from '../../../../support/hdf5-files.ts';
import type { TreeSpec } from '../../../../support/hdf5-files.ts';
import { expectSurvivesDamage } from '../../../../support/damage.ts';
import { cfGridSpec, cfRadialSpec, changed, netcdfFile, variable } from '../../../../support/netcdf-files.ts';
import { odimFile } from '../../../../support/odim-files.ts';
import { formatOfFile, readGrids, readVolumes } from '../../../../support/reading.ts';
import { tiffFile } from '../../../../support/tiff-files.ts';

const odim = () => odimFile({ datasets: [{ data: [{ chunks: [4, 2] }] }] });

/** A copy with zeros from `skip` bytes after the last `mark`. */
function zeroed(file: { name: string; bytes: Uint8Array }, mark: string, skip: number, length: number) {
  const at = Buffer.from(file.bytes).lastIndexOf(mark, undefined, 'latin1');
  expect(at).toBeGreaterThan(0);
  return { ...file, bytes: file.bytes.slice().fill(0, at + skip, at + skip + length) };
}

// Reading does all that a survey does, and each HDF5 error costs a restart of the library.
it.each([
  ['ODIM', odim()],
  ['NetCDF-4', netcdfFile(cfGridSpec())],
  ['classic CfRadial', netcdfFile(cfRadialSpec([0.5, 1.5]), 'classic')],
  ['a classic grid', netcdfFile(cfGridSpec(), 'classic')],
  ['GeoTIFF', tiffFile({ items: [{ UNITTYPE: 'dBZ' }], noData: '1' })],
])('survives damage to %s', (_, file) =>
  expectSurvivesDamage({ ...formatOfFile(file), survey: undefined }, file),
);

describe('an HDF5 fault', () => {
  it('is named, and spoils no other file, even one read at the same time', async () => {
    const good = odim();
    const expected = await readVolumes(good);
    const cut = { name: 'cut.h5', bytes: good.bytes.slice(0, -10) };
    const broken = zeroed({ ...good, name: 'broken.h5' }, 'SNOD', 0, 4);
    const results = await Promise.allSettled(
      [broken, good, cut, broken, good].map((file) => readVolumes(file)),
    );
    const outcomes = results.map((result) =>
      result.status === 'fulfilled' ? result.value : result.reason.message,
    );
    const [damaged, cutOff] = [/^broken.h5: .*damaged/, /^cut.h5: .*cut off/].map((text) =>
      expect.stringMatching(text),
    );
    expect(outcomes).toEqual([damaged, expected, cutOff, damaged, expected]);
  });

  it('in a compressed chunk gives no values', async () => {
    const zlibHeader = '\x78\x5e';
    await expect(readVolumes(zeroed(odim(), zlibHeader, 4, 4))).rejects.toThrow(/damaged/);
  });

  it('in a global heap does not hang the reader', async () => {
    await expect(readGrids(zeroed(netcdfFile(cfGridSpec()), 'GCOL', 16, 64))).rejects.toThrow(/damaged/);
  });

  it('among many attributes does not pass for their absence', async () => {
    const filler = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`note${i}`, i]));
    const DBZ = variable('time range', new Int16Array(8), { ...filler, scale_factor: 0.01 });
    const file = netcdfFile(changed(cfRadialSpec(), { variables: { DBZ } }));
    await expect(readVolumes(zeroed(file, 'scale_factor', 0, 4))).rejects.toThrow(/damaged/);
  });
});

it.each<[TreeSpec, RegExp]>([
  [{ groups: { scan0: {}, what: { attributes: { object: 'PVOL' } } } }, /no valid elevation/],
  [{ groups: { overview: {}, scan1: {} } }, /no radar position/],
  [{ attributes: { satellite_identifier: 'MSG3' } }, /satellite product/],
  [{}, /no radar rain; use ODIM/],
])('names HDF5 that is neither ODIM nor NetCDF radar data: %j', async (tree, cause) => {
  await expect(readVolumes({ name: 'other.h5', bytes: hdf5Bytes(tree) })).rejects.toThrow(cause);
});

it('gives up on a damaged Zstandard or LZW tile', async () => {
  const zstd = [0x28, 0xb5, 0x2f, 0xfd, 0, 0x58, ...Array(18).fill(0xff)];
  const lzw = [0x80, 0x7f, ...Array(22).fill(0xff)];
  for (const [compression, block] of [
    [50000, zstd],
    [5, lzw],
  ] as const) {
    const file = tiffFile({ compression });
    file.bytes.set(block, file.bytes.length - block.length);
    await expect(readGrids(file)).rejects.toThrow(/damaged/);
  }
});
