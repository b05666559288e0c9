import type { Hdf5File } from '../hdf5/file.ts';
import { slabReader } from '../hdf5/slab-reader.ts';
import type { Group, Variable } from './group.ts';

/** Marks a variable that has a dimension's name without being its coordinate, as `range(sweep, range)` has. */
const NAMESAKE = '_nc4_non_coord_';

/** A group of a NetCDF-4 file. */
export function hdf5Group(file: Hdf5File, path = ''): Group {
  const variableAt = (stored: string): Variable => {
    const own = `${path}/${stored}`;
    const name = stored.replace(NAMESAKE, '');
    let dimensions: string[] | undefined;
    return {
      name,
      get shape() {
        return file.shape(own);
      },
      attributes: file.attributes(own),
      // A coordinate variable is its own dimension.
      dimensions: () =>
        (dimensions ??= file
          .dimensionNames(own)
          .map((found, _, all) => found || (all.length === 1 ? name : ''))),
      read: slabReader(file, own),
    };
  };
  // A dimension without coordinates is stored as a dataset of zeros, with a note that says so.
  const isVariable = (name: string): boolean =>
    file.children(path).includes(name) &&
    file.kind(`${path}/${name}`) === 'dataset' &&
    !file.attributes(`${path}/${name}`).text('NAME')?.startsWith('This is a netCDF dimension');
  let variables: Variable[] | undefined;
  return {
    attributes: file.attributes(path),
    variables: () => (variables ??= file.children(path).filter(isVariable).map(variableAt)),
    variable: (...names) => {
      const name = names.flatMap((plain) => [plain, NAMESAKE + plain]).find(isVariable);
      return name === undefined ? undefined : variableAt(name);
    },
    groups: () =>
      file
        .children(path)
        .filter((name) => file.kind(`${path}/${name}`) === 'group')
        .map((name) => hdf5Group(file, `${path}/${name}`)),
  };
}
