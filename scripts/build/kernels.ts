// Compiles the kernels. package.json's "imports" names the results, for the source and the type checker alike.

import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST_DIR, PACKAGE_ROOT } from '../../src-main/paths.ts';
import { kernelShapes } from './kernel-shapes.ts';
import { whenStale } from './stamp.ts';

const CORE = join(PACKAGE_ROOT, 'src-core');

/** `pages` are the 64 kB pages of memory that each starts with; at 0, what its static data need. */
const MODULES = [
  { name: 'bzip2', source: 'formats/containers/compression/bzip2-block.kernel.ts', pages: 1120 },
  { name: 'tile-sums', source: 'totals/tile-sums.kernel.ts', pages: 2 },
  { name: 'correction', source: 'kernels/index.kernel.ts', pages: 0, withShapes: true },
];

async function compile(
  source: string,
  pages: number,
  checked: boolean,
): Promise<{ binary: Uint8Array; texts: string[] }> {
  const { default: asc } = await import('assemblyscript/asc');
  const texts: string[] = [];
  let binary: Uint8Array | undefined;
  const flags = `${checked ? '-O2 --debug' : '-O3'} --use CHECKED=${Number(checked)} --runtime stub --enable simd --noAssert --use abort= ${pages ? `--initialMemory ${pages} ` : ''}-o out.wasm`;
  const { error, stderr } = await asc.main([source, ...flags.split(' ')], {
    readFile: (name) => {
      if (!existsSync(join(CORE, name))) return null;
      // TypeScript allows no decorator on a function, so the sources hold it as a comment.
      const text = readFileSync(join(CORE, name), 'utf8').replace(/^\/\/ @inline/gm, '@inline');
      texts.push(text);
      return text;
    },
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(stderr.toString());
  return { binary, texts };
}

/** Only the tests need the `checked` build, which traps on any access outside an array. */
export function buildKernels(checked = false): Promise<void> {
  const sources = [
    ...globSync('src-core/**/*.{kernel,constants}.ts', { cwd: PACKAGE_ROOT }),
    'scripts/build/kernels.ts',
    'scripts/build/kernel-shapes.ts',
  ];
  const [name, output] = checked ? ['checked-kernels', 'kernels/checked'] : ['kernels', 'kernels'];
  return whenStale({ name, sources, output }, async () => {
    mkdirSync(join(DIST_DIR, output), { recursive: true });
    for (const { name, source, pages, withShapes } of MODULES) {
      const { binary, texts } = await compile(source, pages, checked);
      const compiled = {
        ...(withShapes && { kernels: kernelShapes(texts) }),
        wasmBase64: Buffer.from(binary).toString('base64'),
      };
      writeFileSync(join(DIST_DIR, output, `${name}.json`), JSON.stringify(compiled));
    }
  });
}
