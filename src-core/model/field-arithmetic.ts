import type { Field } from './grid.ts';

export function addField(into: Field, values: Field): void {
  for (let cell = 0; cell < into.length; cell++) into[cell] += values[cell];
}

/** By one factor, or by one for each cell. */
export function scaled(values: Field, factor: number | Field): Field {
  if (factor === 1) return values;
  const result = new Float32Array(values.length);
  if (typeof factor === 'number')
    for (let cell = 0; cell < values.length; cell++) result[cell] = values[cell] * factor;
  else for (let cell = 0; cell < values.length; cell++) result[cell] = values[cell] * factor[cell];
  return result;
}

export function difference(values: Field, base: Field): Field {
  const result = new Float32Array(values.length);
  for (let cell = 0; cell < values.length; cell++) result[cell] = values[cell] - base[cell];
  return result;
}

/** Leaves `greatest` alone where a value is unknown. */
export function raiseTo(greatest: Field, values: Field): void {
  for (let cell = 0; cell < greatest.length; cell++)
    if (values[cell] > greatest[cell]) greatest[cell] = values[cell];
}

/** Of values that are never negative. */
export function knownSum(values: Field): number {
  let sum = 0;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] > 0) sum += values[cell];
  return sum;
}
