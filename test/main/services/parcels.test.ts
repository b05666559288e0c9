import { expect, test } from 'vitest';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { observedGates } from '../../../src-core/observed-gates.ts';
import { analyse, observe } from '../../../src-core/pipeline.ts';
import { pack } from '../../../src-main/library/packing.ts';
import { decode, parcelOf } from '../../../src-main/services/scans/decode.ts';
import { WaitingParcels } from '../../../src-main/services/scans/parcels.ts';
import { hasRealData } from '../../support/real-data.ts';
import { KLBB, realVolumes } from '../../support/real-scans.ts';

test('a full room turns the newcomer away, until a parcel is taken', () => {
  const parcel = (bytes: number) => ({ key: '', volume: null as never, buffers: [new ArrayBuffer(bytes)] });
  const [first, second] = [parcel(60), parcel(50)];
  const room = new WaitingParcels(100);
  room.offer('first', first);
  room.offer('second', second);
  expect(room.take('second')).toBeUndefined();
  expect(room.take('first')).toBe(first);
  expect(room.take('first')).toBeUndefined();
  room.offer('second', second);
  expect(room.take('second')).toBe(second);
});

test.skipIf(!hasRealData).each([{}, { height: '7000', range: '60', band: 'c' }])(
  'the gates that are kept of a Level II volume give the same rain and trust, under %j',
  async (text) => {
    const [volume] = await realVolumes(KLBB);
    const settings = parseSettings({ cell: '2000', ...text });
    const analysis = analyse(volume, settings);
    const kept = observedGates(volume, settings);
    const [whole, part] = [volume, kept].map((scan) => pack(observe(scan, settings, analysis).aloft));
    expect(Buffer.from(part).equals(whole)).toBe(true);
    const bytes = ({ sweeps }) =>
      sweeps
        .flatMap(({ moments }) => Object.values(moments))
        .reduce((sum, { codes }) => sum + codes.byteLength, 0);
    expect(bytes(kept) / bytes(volume)).toBeLessThan(0.6);
  },
);

test.skipIf(!hasRealData)(
  'a parcel gives the rain that its file gives, and only at the same site',
  async () => {
    const [volume] = await realVolumes('cfradial/MLL2217907250U.003.nc');
    const settings = parseSettings({ cell: '2000' });
    const lost = { kind: 'whole', label: 'gone.nc', file: 'gone.nc', count: 1, digest: 'none' };
    const source = { content: 'a', options: { site: null }, plan: { parts: [lost] } } as never;
    const files = { source, files: [], keep: false };
    const made = parcelOf(volume, files, settings)!;
    const parcel = structuredClone(made, { transfer: made.buffers });

    const analysis = analyse(volume, settings);
    const { aloft } = observe(volume, settings, analysis);
    const handed = observe(await decode({ ...files, parcel }, settings), settings, analysis).aloft;
    expect(aloft.amounts?.map(({ step }) => step)).toContain('polarimetry');
    expect(Buffer.from(handed.rateMmH.buffer).equals(Buffer.from(aloft.rateMmH.buffer))).toBe(true);
    await expect(decode({ ...files, parcel }, parseSettings({ site: '46,9,1600' }))).rejects.toThrow(
      'gone.nc',
    );
  },
);
