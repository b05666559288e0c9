import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { ClassicHdf5File } from '../../../../src-core/formats/hdf5/classic/file.ts';
import { openWithLibrary } from '../../../../src-core/formats/hdf5/index.ts';
import { odimEntries } from '../../../../src-core/formats/odim/index.ts';
import type { NamedBytes } from '../../../../src-core/model/scan.ts';
import { hdf5Bytes } from '../../../support/hdf5-files.ts';
import { odimFile } from '../../../support/odim-files.ts';
import { dataFolder, hasRealData } from '../../../support/real-data.ts';
import { readVolumes } from '../../../support/reading.ts';

const options = { site: null };
const readDirectly = ({ name, bytes }: NamedBytes) =>
  odimEntries(new ClassicHdf5File(bytes), name, options)[0].read();
const readWithLibrary = (file: NamedBytes) => openWithLibrary(file, options, ([entry]) => entry.read());

describe('the direct reader of classic HDF5', () => {
  it.each([Uint8Array, Int8Array, Uint16Array, Int16Array, Int32Array, Float32Array, Float64Array])(
    'gives back type %# whole, in one chunk, and in hundreds that overhang its edges',
    (Type) => {
      const data = Type.from({ length: 61 * 47 }, (_, at) => at * 37 - 5000);
      const shape = [61, 47];
      const arrays = {
        whole: { data, shape },
        one: { data, shape, chunks: shape },
        many: { data, shape, chunks: [3, 5] },
      };
      const file = new ClassicHdf5File(hdf5Bytes({ arrays }));
      for (const name of Object.keys(arrays)) expect(file.read(`/${name}`)).toEqual(data);
    },
  );

  it('finds every member of a large group, and every kind of attribute', () => {
    const attributes = {
      text: 'Växjö',
      texts: ['a', 'bc'],
      number: 0.1,
      counts: BigInt64Array.of(-3n, 2n ** 40n),
    };
    const groups = Object.fromEntries(Array.from({ length: 300 }, (_, k) => [`group${k}`, { attributes }]));
    const file = new ClassicHdf5File(hdf5Bytes({ groups }));
    expect(file.children('')).toEqual(Object.keys(groups).sort());
    const found = [...Object.keys(attributes), 'absent'].map((name) =>
      file.attributes('/group299').values(name),
    );
    expect(found).toEqual([
      ['Växjö'],
      ['a', 'bc'],
      Float64Array.of(0.1),
      Float64Array.of(-3, 2 ** 40),
      undefined,
    ]);
    expect(['/group7', '/group300', '/none/group7'].map((path) => file.exists(path))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('leaves to the library what it does not know', async () => {
    expect(() => new ClassicHdf5File(hdf5Bytes({}, 'v108'))).toThrow(/classic/);
    const unwritten = odimFile({ datasets: [{ data: [{ data: undefined }] }] });
    expect(() => readDirectly(unwritten)).toThrow(/classic/);
    expect(await readVolumes(unwritten)).toEqual([await readWithLibrary(unwritten)]);
  });

  // The layout has no checksums, so damage to a value gets past both readers. Damage must not get past this one alone.
  it('whatever byte is damaged, gives up, or gives the truth, or gives what the library does', async () => {
    const good = odimFile({ datasets: [{ data: [{ chunks: [2, 2] }] }] });
    const truth = readDirectly(good);
    const outcomes = { refused: 0, intact: 0, changed: 0 };
    for (let at = 0; at < good.bytes.length; at++) {
      if (!good.bytes.subarray(Math.max(0, at - 1), at + 1).some(Boolean)) continue;
      const damaged = { ...good, bytes: good.bytes.with(at, good.bytes[at] ^ (1 << (at % 7))) };
      let scan;
      try {
        scan = readDirectly(damaged);
      } catch {
        outcomes.refused++;
        continue;
      }
      const isIntact = isDeepStrictEqual(scan, truth);
      outcomes[isIntact ? 'intact' : 'changed']++;
      if (!isIntact) expect(scan, `byte ${at}`).toEqual(await readWithLibrary(damaged));
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(50);
  });

  it
    .skipIf(!hasRealData)
    .each(['avesnes', 'captains-flat', 'composite', 'helchteren', 'karlskrona', 'montancy', 'vara'])(
    'reads %s as the library does',
    async (folder) => {
      for (const file of dataFolder(`odim/${folder}`))
        expect(isDeepStrictEqual(readDirectly(file), await readWithLibrary(file)), file.name).toBe(true);
    },
  );
});
