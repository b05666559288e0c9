import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { Attributes } from '../../containers/arrays/values.ts';

/** A group with its metadata. An attribute that it lacks comes from the nearest group above it. */
export interface OdimNode {
  path: string;
  what: Attributes;
  where: Attributes;
  how: Attributes;
}

function nodeAt(file: Hdf5File, path: string, parent?: OdimNode): OdimNode {
  const [what, where, how] = (['what', 'where', 'how'] as const).map((name) => {
    const own = file.attributes(`${path}/${name}`);
    return parent ? Attributes.nearest([own, parent[name]]) : own;
  });
  return { path, what, where, how };
}

export function rootNode(file: Hdf5File): OdimNode {
  return nodeAt(file, '');
}

/** dataset1, dataset2, ... or data1, data2, ..., in the order of their numbers. */
export function numberedNodes(file: Hdf5File, parent: OdimNode, prefix: 'dataset' | 'data'): OdimNode[] {
  const pattern = new RegExp(`^${prefix}\\d+$`);
  return file
    .children(parent.path)
    .filter((name) => pattern.test(name))
    .sort((a, b) => Number(a.slice(prefix.length)) - Number(b.slice(prefix.length)))
    .map((name) => nodeAt(file, `${parent.path}/${name}`, parent));
}

export function quantityOf(node: OdimNode): string {
  return node.what.text('quantity')?.toUpperCase() ?? '';
}

/** The node of the first of `names` that is present. */
export function findQuantity(nodes: OdimNode[], names: readonly string[]): OdimNode | undefined {
  for (const name of names) {
    const node = nodes.find((candidate) => quantityOf(candidate) === name);
    if (node) return node;
  }
  return undefined;
}
