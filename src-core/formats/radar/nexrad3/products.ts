import { InputError } from '../../../model/errors.ts';
import type { MomentName } from '../../../model/scan.ts';

export interface Product {
  moment: MomentName;
  /** The packet's own scale factor is for displays, so the product's code has to tell. */
  gateSpacingM: number;
}

const PRODUCT_CODES: [MomentName, gateSpacingM: number, codes: number[]][] = [
  ['reflectivity', 150, [180, 181]],
  ['reflectivity', 250, [153, 193]],
  ['reflectivity', 300, [186, 187]],
  ['reflectivity', 1000, [16, 19, 94, 195]],
  ['reflectivity', 2000, [17, 20]],
  ['reflectivity', 4000, [18, 21]],
  ['velocity', 150, [182, 183]],
  ['velocity', 250, [22, 25, 99, 154]],
  ['velocity', 500, [23, 26]],
  ['velocity', 1000, [24, 27]],
  ['correlation', 250, [161, 167]],
  ['phase', 250, [168]],
  ['specificPhase', 250, [163]],
  ['differentialReflectivity', 250, [159]],
];

const OTHER_PRODUCTS: Record<string, number[]> = {
  'status message': [2, 152],
  'spectrum width': [28, 29, 30, 155, 185],
  'hybrid scan reflectivity': [33],
  'composite reflectivity': [35, 36, 37, 38],
  'echo tops': [41, 135],
  'VAD wind profile': [48],
  'storm-relative velocity': [55, 56],
  'vertically integrated liquid': [57, 134],
  'storm attribute': [58, 59, 60, 61, 62, 141],
  'layer composite reflectivity': [65, 66, 67, 90],
  'text message': [74, 75],
  'rainfall accumulation': [31, 78, 79, 80, 81, 82, 138, 169, 170, 171, 172, 173, 174, 175],
  'differential reflectivity': [158],
  'specific differential phase': [162],
  'hydrometeor class': [164, 165, 177],
  'melting layer': [166],
};

/** `mnemonic` is the product's three letters in the WMO header, where there is one. */
export function productOf(code: number, mnemonic: string | null): Product {
  const found = PRODUCT_CODES.find(([, , codes]) => codes.includes(code));
  if (found) return { moment: found[0], gateSpacingM: found[1] };
  const name = Object.keys(OTHER_PRODUCTS).find((key) => OTHER_PRODUCTS[key].includes(code));
  const label = [mnemonic, `code ${code}`].filter(Boolean).join(', ');
  throw new InputError(
    `it is a NEXRAD Level III ${name ? `${name} ` : ''}product (${label}), which is not read; ` +
      'use base reflectivity (N0B or N0Q) and base velocity (N0G or N0U), or DPR or DHR',
  );
}
