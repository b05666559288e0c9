// Small HDF5 files, described as trees.
import h5wasm from 'h5wasm';
import type { Group } from 'h5wasm';
import type { NumberArray } from '../../src-core/formats/containers/arrays/values.ts';

export type AttributeValues = Record<
  string,
  string | string[] | number | NumberArray | BigInt64Array | undefined
>;

export interface ArraySpec {
  /** Left out, the array is declared but never written, so it can be of any size. */
  data?: NumberArray | BigInt64Array | string[];
  shape: number[];
  dtype?: string;
  chunks?: number[];
  attributes?: AttributeValues;
  /** Paths of the arrays that are its NetCDF dimensions. */
  scales?: string[];
  /** Makes it a NetCDF dimension with this note. */
  scaleName?: string;
}

export interface TreeSpec {
  attributes?: AttributeValues;
  groups?: Record<string, TreeSpec>;
  arrays?: Record<string, ArraySpec>;
}

const { FS } = await h5wasm.ready;

function writeAttributes(owner: Pick<Group, 'create_attribute'>, attributes: AttributeValues = {}) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (typeof value === 'number') owner.create_attribute(name, value, null, '<d');
    else owner.create_attribute(name, value);
  }
}

function writeTree(group: Group, tree: TreeSpec) {
  writeAttributes(group, tree.attributes);
  for (const [name, { data, shape, dtype, chunks, ...spec }] of Object.entries(tree.arrays ?? {})) {
    const dataset = data
      ? group.create_dataset({ name, data, shape, dtype, ...(chunks && { chunks, compression: 'gzip' }) })
      : group.create_dataset({
          name,
          data: new Uint8Array(1),
          shape: shape.map(() => 1),
          maxshape: shape.map(() => null),
          chunks: shape.map(() => 64),
        });
    if (!data) dataset.resize(shape);
    writeAttributes(dataset, spec.attributes);
    if (spec.scaleName) dataset.make_scale(spec.scaleName);
    spec.scales?.forEach((scale, axis) => dataset.attach_scale(axis, scale));
  }
  for (const [name, child] of Object.entries(tree.groups ?? {})) writeTree(group.create_group(name), child);
}

/** `libver` v108 gives the checksummed layout of NetCDF-4. */
export function hdf5Bytes(tree: TreeSpec, libver: 'earliest' | 'v108' = 'earliest'): Uint8Array {
  const file = new h5wasm.File('/generated.h5', 'w', { libver: [libver, 'v108'] });
  try {
    writeTree(file, tree);
  } finally {
    file.close();
  }
  return FS.readFile('/generated.h5');
}
