import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Volume } from '../../../model/scan.ts';
import {
  beamWidthDeg,
  plausibleWavelengthM,
  radarPosition,
  refuseVertical,
  RHI_REFUSAL,
  unfilteredWarning,
} from '../polar.ts';
import type { Format, ReadOptions } from '../../format.ts';
import { gateBudget, polarVolume } from '../polar-volume.ts';
import { namingFile } from '../../refusal.ts';
import { RainbowDocument, rootName } from './document.ts';
import type { XmlElement } from './document.ts';
import { momentOf, readSlice } from './slice.ts';

const NAME = 'Rainbow 5';

function refuseOtherKinds(bytes: Uint8Array, root: XmlElement, slices: XmlElement[]): void {
  const type = root.text('type');
  if (rootName(bytes) === 'product')
    throw new InputError(
      `it is a Rainbow ${type ?? 'derived'} product, not a radar scan; use the dBZ and V volumes (.vol or .azi)`,
    );
  if (type === 'ele') throw new InputError(RHI_REFUSAL);
  if (type === 'poi')
    throw new InputError('it is a Rainbow point scan, which maps no rain; use a .vol or .azi file');
  if (slices.length > LIMITS.sweepsPerVolume)
    throw new InputError(`it has ${slices.length} sweeps, more than the limit of ${LIMITS.sweepsPerVolume}`);
  const quantities = slices.flatMap((slice) => slice.child('slicedata').child('rawdata').text('type') ?? []);
  if (quantities.length > 0 && !quantities.some(momentOf))
    throw new InputError(
      `it is a Rainbow volume of ${quantities[0]}, which is not used; use the dBZ and V files`,
    );
}

function readVolume(bytes: Uint8Array, options: ReadOptions): Volume {
  const document = new RainbowDocument(bytes);
  const { root } = document;
  const scan = root.child('scan');
  const slices = scan.children('slice');
  refuseOtherKinds(bytes, root, slices);

  const warnings: string[] = [];
  const sensor = root.children('sensorinfo').at(0) ?? root.child('radarinfo');
  const stated = { lat: sensor.number('lat'), lon: sensor.number('lon'), altitudeM: sensor.number('alt') };
  const name = sensor.text('name');
  const site = {
    id: sensor.text('id') ?? name ?? 'Rainbow',
    ...(name && { name }),
    ...radarPosition(stated, options, warnings),
  };
  const reading = { document, scan, claimGates: gateBudget() };
  const sweeps = slices.flatMap((slice) => readSlice(reading, slice) ?? []);
  if (sweeps.length > 0) refuseVertical(sweeps.map((sweep) => sweep.elevationDeg));
  const quantity = sweeps.at(0)?.moments.reflectivity?.quantity;
  if (quantity?.startsWith('dBuZ')) warnings.push(unfilteredWarning(quantity));
  const parts = {
    site,
    format: NAME,
    beamWidthDeg: beamWidthDeg([sensor.number('beamwidth')]),
    wavelengthM: plausibleWavelengthM(sensor.number('wavelen')),
    sweeps,
    warnings,
  };
  return polarVolume(parts, slices.length - sweeps.length);
}

export const rainbow: Format = {
  name: NAME,
  sniff: (bytes) => rootName(bytes) !== undefined,
  read: (file, options) => namingFile(file.name, () => [readVolume(file.bytes, options)]),
};
