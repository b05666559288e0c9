// Reads each kernel's parameters from its source, so that callers pass them by name and tsc checks the names.

export type Shape = number | string | Shape[] | { [field: string]: Shape };

const SCALAR_BYTES: Record<string, number> = { i32: 4, f64: 8 };

/** `texts` are the module's files, its entry first. The shapes are those of src-core/kernels/workspace.ts. */
export function kernelShapes(texts: string[]): Record<string, Shape> {
  const code = [...new Set(texts)].join('\n').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const only = (pattern: string): string => {
    const matches = [...code.matchAll(new RegExp(pattern, 'g'))];
    if (matches.length !== 1) throw new Error(`${matches.length} kernel declarations match ${pattern}`);
    return matches[0][1];
  };
  const fieldsOf = (list: string): Shape =>
    Object.fromEntries(
      [...list.matchAll(/(\w+): ([\w<>]+)/g)].map(([, name, type]) => [name, shapeOf(type)]),
    );
  const shapeOf = (type: string): Shape => {
    if (type in SCALAR_BYTES) return SCALAR_BYTES[type];
    if (type.startsWith('List<')) return [shapeOf(type.slice('List<'.length, -1))];
    // Arrays have methods, and records have fields alone.
    const body = only(`class ${type} \\{([^}]*)\\}`);
    return body.includes('@inline') ? type : fieldsOf(body);
  };
  const names = [...texts[0].matchAll(/export \{([^}]*)\} from '(?!\.\/arrays)/g)].flatMap(
    ([, list]) => list.match(/\w+/g) ?? [],
  );
  return Object.fromEntries(
    names.map((name) => [name, fieldsOf(only(`export function ${name}\\(([^)]*)\\)`))]),
  );
}
