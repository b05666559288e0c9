import type { Attributes, Values } from '../arrays/values.ts';

/** As much of an HDF5 file as ODIM needs. Paths start with a slash, and the root is ''. */
export interface Hdf5Tree {
  /** The names in a group. */
  children(path: string): string[];
  exists(path: string): boolean;
  /** Empty where the object does not exist. */
  attributes(path: string): Attributes;
  shape(path: string): number[];
  /** Undefined for a type that is neither a number nor text. */
  read(path: string): Values | undefined;
}
