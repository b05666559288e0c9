import { InputError } from '../../../model/errors.ts';
import type { ReadOptions } from '../../format.ts';
import type { Entry } from '../../contents.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { RHI_REFUSAL } from '../polar.ts';
import { compositeEntry } from './composite.ts';
import { rootNode } from './node.ts';
import { outlineVolume, readVolume } from './volume.ts';

const OTHER_OBJECTS: Record<string, string> = {
  VP: 'vertical profile',
  XSEC: 'cross-section',
  RAY: 'single ray',
  PIC: 'picture',
};

function objectOf(file: Hdf5File): string | undefined {
  const isPolar = file.exists('/dataset1/where') && file.attributes('/dataset1/where').values('elangle');
  return file.attributes('/what').text('object')?.toUpperCase() ?? (isPolar ? 'PVOL' : undefined);
}

/** By structure, since many files leave out `Conventions`. */
export function isOdim(file: Hdf5File): boolean {
  return objectOf(file) !== undefined;
}

export function odimEntries(file: Hdf5File, fileName: string, options: ReadOptions): Entry[] {
  const root = rootNode(file);
  const object = objectOf(file) ?? '';
  if (['PVOL', 'SCAN', 'AZIM'].includes(object)) {
    return [
      {
        outline: () => outlineVolume(file, root, fileName, options),
        read: () => readVolume(file, root, fileName, options),
      },
    ];
  }
  if (['COMP', 'IMAGE', 'CVOL'].includes(object)) return [compositeEntry(file, root, fileName, options)];
  if (object === 'ELEV') throw new InputError(RHI_REFUSAL);
  const kind = OTHER_OBJECTS[object] ?? 'product';
  throw new InputError(`it is an ODIM ${kind} (${object}), which maps no rain; use the polar volume (PVOL)`);
}
