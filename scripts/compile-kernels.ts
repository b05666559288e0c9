// Formats the AssemblyScript files, and compiles each module to a JSON file.
// With --check, only tells whether those are current.
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import asc from 'assemblyscript/asc';
import { format, resolveConfig } from 'prettier';
import { kernelShapes } from './kernel-shapes.ts';

const CORE = join(import.meta.dirname, '../src-core');

/** `pages` are the 64 kB pages of memory that each starts with. */
const MODULES = [
  {
    source: 'formats/compression/bzip2-block.as',
    target: 'formats/compression/bzip2-block.json',
    pages: 1120,
  },
  { source: 'totals/tile-sums.as', target: 'totals/tile-sums.json', pages: 2 },
  { source: 'kernels/index.as', target: 'kernels/compiled.json', pages: 2, withShapes: true },
];

async function compile(source: string, pages: number): Promise<{ binary: Uint8Array; texts: string[] }> {
  const texts: string[] = [];
  let binary: Uint8Array | undefined;
  const flags = `-O3 --runtime stub --enable simd --noAssert --use abort= --initialMemory ${pages} -o out.wasm`;
  const { error, stderr } = await asc.main([`${source}.ts`, ...flags.split(' ')], {
    // The compiler adds .ts to every name.
    readFile: (name) => {
      const path = join(CORE, name.replace(/\.ts$/, ''));
      return existsSync(path) ? texts[texts.push(readFileSync(path, 'utf8')) - 1] : null;
    },
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(stderr.toString());
  return { binary, texts };
}

function update(file: string, text: string): void {
  const path = join(CORE, file);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text)
    throw new Error(`${file} is out of date: run scripts/compile-kernels.ts`);
}

const style = { ...(await resolveConfig(import.meta.filename)), parser: 'typescript' };
for (const file of globSync('**/*.as', { cwd: CORE })) {
  // TypeScript has no decorators on functions, so they pass through as comments.
  const text = readFileSync(join(CORE, file), 'utf8').replace(/^@inline\s/gm, '//@inline\n');
  update(file, (await format(text, style)).replaceAll('//@inline', '@inline'));
}

for (const { source, target, pages, withShapes } of MODULES) {
  const { binary, texts } = await compile(source, pages);
  const compiled = {
    source: basename(source),
    ...(withShapes && { kernels: kernelShapes(texts) }),
    wasmBase64: Buffer.from(binary).toString('base64'),
  };
  update(target, `${JSON.stringify(compiled, null, 2)}\n`);
}
