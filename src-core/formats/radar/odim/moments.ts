import { InputError } from '../../../model/errors.ts';
import type { MomentName } from '../../../model/scan.ts';
import type { Coding } from '../../containers/arrays/coding.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { isWanted } from '../../format.ts';
import type { ReadOptions } from '../../format.ts';
import { AMPLE_NYQUIST_MS } from '../folding.ts';
import type { NumberArray } from '../../containers/arrays/values.ts';
import { findQuantity, quantityOf } from './node.ts';
import type { OdimNode } from './node.ts';
import { statedNyquistMs } from './nyquist.ts';

// Each list is in order of preference.
export const UNFILTERED = ['TH', 'TV', 'UDBZH', 'DBTH'];
export const REFLECTIVITY = ['DBZH', 'DBZ', 'DBZH_CLEAN', 'DBZHC', 'DBZV', ...UNFILTERED];
const FOLDED = ['VRADH', 'VRAD', 'VRADV', 'UVRADH', 'UVRADV'];
const UNFOLDED = ['VRADDH', 'VRADDV', 'VRADD'];
const CORRELATION = ['RHOHV', 'URHOHV'];
const PHASE = ['PHIDP', 'UPHIDP'];
const SPECIFIC_PHASE = ['KDP', 'UKDP'];
const DIFFERENTIAL_REFLECTIVITY = ['ZDR', 'UZDR'];
const SPECTRUM_WIDTH = ['WRADH', 'WRAD', 'WRADV', 'UWRADH'];

export function isUnfolded(data: OdimNode): boolean {
  return UNFOLDED.includes(quantityOf(data)) || data.how.flag('dealiased');
}

/** The data group to read for each moment of a sweep. */
export function chooseMoments(nodes: OdimNode[], options: ReadOptions): [MomentName, OdimNode][] {
  const folded = findQuantity(nodes, FOLDED);
  const unfolded = findQuantity(nodes, UNFOLDED);
  const foldsRarely = folded && (!unfolded || (statedNyquistMs(folded) ?? 0) >= AMPLE_NYQUIST_MS);
  const chosen: [MomentName, OdimNode | undefined][] = [
    ['reflectivity', findQuantity(nodes, REFLECTIVITY)],
    ['velocity', foldsRarely ? folded : unfolded],
    ['correlation', findQuantity(nodes, CORRELATION)],
    ['phase', findQuantity(nodes, PHASE)],
    ['specificPhase', findQuantity(nodes, SPECIFIC_PHASE)],
    ['differentialReflectivity', findQuantity(nodes, DIFFERENTIAL_REFLECTIVITY)],
    ['spectrumWidth', findQuantity(nodes, SPECTRUM_WIDTH)],
  ];
  return chosen.filter(
    (entry): entry is [MomentName, OdimNode] => entry[1] !== undefined && isWanted(entry[0], options),
  );
}

export function readStored(file: Hdf5File, data: OdimNode): NumberArray {
  const stored = file.read(`${data.path}/data`);
  if (!stored || Array.isArray(stored)) throw new InputError(`its ${quantityOf(data)} data are not numbers`);
  return stored;
}

export function codingOf(data: OdimNode, stored: NumberArray, warnings: string[]): Coding {
  const sentinel = (name: string): number[] => {
    const code = data.what.numbers(name)?.[0];
    if (code === undefined) return [];
    const isFloat = stored instanceof Float32Array || stored instanceof Float64Array;
    const Storage = stored.constructor as new (values: number[]) => NumberArray;
    if (!isFloat && new Storage([code])[0] !== code) {
      warnings.push(
        `The "${name}" code of ${quantityOf(data)} does not fit its data type, and marks nothing.`,
      );
    }
    return [code];
  };
  const [gain, offset] = [data.what.number('gain') ?? 1, data.what.number('offset') ?? 0];
  if (gain === 0) throw new InputError(`its ${quantityOf(data)} data have a gain of zero`);
  return { gain, offset, noEcho: sentinel('undetect'), unknown: sentinel('nodata') };
}

/**
 * Some files declare code 0 as "not measured" and the top code as "no echo", but use them the other
 * way round. It shows in the lowest sweep: rain borders on code 0, and hardly ever on the top code.
 */
export function hasSwappedSentinels(stored: NumberArray, coding: Coding): boolean {
  const [noEcho] = coding.noEcho;
  if (coding.unknown[0] !== 0 || noEcho !== 2 ** (8 * stored.BYTES_PER_ELEMENT) - 1) return false;
  let zeros = 0;
  let zeroEdges = 0;
  let topEdges = 0;
  for (let i = 1; i < stored.length; i++) {
    if (stored[i] === 0) zeros++;
    if (stored[i - 1] === 0 || stored[i - 1] === noEcho) continue;
    if (stored[i] === 0) zeroEdges++;
    else if (stored[i] === noEcho) topEdges++;
  }
  return zeros > stored.length / 10 && zeroEdges > 3 * topEdges;
}
