import type { Slab } from '../arrays/slab.ts';
import type { Attributes, Values } from '../arrays/values.ts';

// NetCDF's data model, the same for classic files and for NetCDF-4.

export interface Variable {
  name: string;
  shape: number[];
  attributes: Attributes;
  dimensions(): string[];
  /** As stored; text comes a character at a time, or a string at a time. */
  read(slab?: Slab): Values | undefined;
}

export interface Group {
  attributes: Attributes;
  variables(): Variable[];
  /** The first of `names` that exists. */
  variable(...names: string[]): Variable | undefined;
  groups(): Group[];
}
