#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import './v8-flags.js';

const cli = new URL('../dist/cli.js', import.meta.url);
const args = process.argv.slice(2);

// better-sqlite3 crashes the process below N-API 10. Help never loads it, so it needs no second Node.
const isRecentNode = Number(process.versions.napi) >= 10;
const isHelp = args.length <= 2 && ['-h', '--help', '-V', '--version'].includes(args.at(-1) ?? '');

if (!existsSync(cli)) {
  console.error('fallstreak: not built yet; run "npm run build" in its folder');
  process.exitCode = 1;
} else if (args.join() === '--help') {
  // The build keeps this page, since loading the commands takes nearly as long as starting Node.
  console.log(readFileSync(new URL('help.txt', cli), 'utf8').trimEnd());
} else if (isRecentNode || isHelp) {
  // Workers take the cache's place from the environment.
  const cache = module.enableCompileCache?.().directory;
  if (cache) process.env.NODE_COMPILE_CACHE ??= cache;
  // A launcher that is killed outright passes no signal on, but its channel closes.
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  await import(cli.href);
} else {
  const { NO_MODERN_NODE, packagedNode, runAttached } = await import('./modern-node.js');
  const node = packagedNode();
  if (!node) console.error(NO_MODERN_NODE);
  const again = [fileURLToPath(import.meta.url), ...args];
  process.exitCode = node ? await runAttached(node, again, { stdio: [0, 1, 2, 'ipc'] }) : 1;
}
