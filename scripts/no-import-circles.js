// A lint rule: no file may reach itself through its imports, those of types included.

import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/** @type {Map<string, string[]>} */
const known = new Map();

/** @param {string} file */
function importsOf(file) {
  let imports = known.get(file);
  if (!imports) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    imports = [...text.matchAll(/ from '(\.[^']*\.ts)';/g)].map(([, path]) => resolve(dirname(file), path));
    known.set(file, imports);
  }
  return imports;
}

/**
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} seen
 * @returns {string[] | null}
 */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noImportCircles = {
  create: (context) => ({
    Program(node) {
      known.delete(context.filename);
      const seen = new Set();
      for (const first of importsOf(context.filename)) {
        const circle = route(first, context.filename, seen)?.map((file) => basename(file));
        if (circle) context.report({ node, message: `Import circle: ${circle.join(' -> ')}` });
      }
    },
  }),
};
