// What the user may choose about a map's colours: the palette, and where the classes start.

import { InputError } from '../model/errors.ts';
import type { ScaleName } from '../model/products.ts';
import { isNumber } from '../model/setting-parsers.ts';

export const PALETTES = ['standard', 'nws'] as const;
export type PaletteName = (typeof PALETTES)[number];

/** The scales whose classes can be edited. Those of differences are mirrored about 0. */
export const EDITABLE_SCALES = [
  'rate',
  'depth',
  'reflectivity',
  'rate-difference',
  'depth-difference',
  'dbz-difference',
] as const satisfies ScaleName[];
export type EditableScale = (typeof EDITABLE_SCALES)[number];

/** `fixed` classes ignore the map's maximum. Numbers are the classes' lower edges, in the product's own unit. */
export type Breaks = 'fixed' | number[];

export interface ColourChoice {
  palette?: PaletteName;
  /** A scale that is left out has automatic classes. */
  breaks?: Partial<Record<EditableScale, Breaks>>;
}

/** Capped and measured reflectivity share their classes. */
export function editableScale(name: ScaleName): EditableScale | undefined {
  return EDITABLE_SCALES.find((scale) => scale === (name === 'dbz' ? 'reflectivity' : name));
}

/** As many as can be told apart, and as a legend has room for. */
const MOST_BREAKS = { sequential: 15, mirrored: 7 };
const MOST_DIGITS = 4;
const LEAST_DBZ = -30;
const [LEAST_AMOUNT, GREATEST] = [0.001, 9999];

/** An edge as a legend gives it: a typed one exactly, and one converted from another unit to three digits. */
export function shownEdge(edge: number): number {
  const typed = Number(edge.toPrecision(MOST_DIGITS));
  return Math.abs(typed - edge) <= Math.abs(edge) * 1e-9 ? typed : Number(edge.toPrecision(3));
}

/** What is wrong with these edges, if anything. */
export function breaksFault(edges: number[], scale: EditableScale): string | undefined {
  const isMirrored = scale.endsWith('difference');
  const most = MOST_BREAKS[isMirrored ? 'mirrored' : 'sequential'];
  if (edges.length < 2 || edges.length > most) return `give 2 to ${most} numbers, not ${edges.length}`;
  const fall = edges.findIndex((edge, index) => edge <= edges[index - 1]);
  if (fall > 0) return `the numbers must rise, but ${edges[fall]} follows ${edges[fall - 1]}`;
  if (scale === 'reflectivity')
    return edges[0] < LEAST_DBZ ? `start at ${LEAST_DBZ} or more, so that no echo stays clear` : undefined;
  if (edges[0] >= LEAST_AMOUNT) return undefined;
  return `start at ${LEAST_AMOUNT} or more${isMirrored ? '; the classes below 0 mirror those above' : ', so that dry ground stays clear'}`;
}

/** `1, 5, 10`, `1 5 10` or `1,5,10`. `perTyped` is how many of the product's own units make one of the user's. */
export function parseBreaks(text: string, scale: EditableScale, perTyped = 1): number[] {
  const list = text.replaceAll('−', '-').trim();
  // In a list that has spaces, a comma between digits may be a decimal mark, so it is refused and not split at.
  const words = list.split(/[\s;]/.test(list) ? /[\s;]|(?<!\d),|,(?!\d)/ : ',').filter(Boolean);
  const edges = words.map((word) => {
    if (/\d,\d/.test(word))
      throw new InputError(`"${word}" is unclear: write decimals with a point, and a space after each comma`);
    if (!isNumber(word)) throw new InputError(`"${word}" is not a number`);
    const edge = Number(word);
    if (edge > GREATEST || edge !== Number(edge.toPrecision(MOST_DIGITS)))
      throw new InputError(`${word} is too long for the legend: keep to ${MOST_DIGITS} digits`);
    return edge;
  });
  const fault = breaksFault(edges, scale);
  if (fault) throw new InputError(fault);
  return edges.map((edge) => edge * perTyped);
}
