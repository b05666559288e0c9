// node scripts/run.js [SCRIPT [ARGUMENT...]]
// Installs what is missing, builds what is stale, then runs the script on Node 24. It starts on Node 20.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NO_MODERN_NODE, packagedNode, runAttached } from '../bin/modern-node.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const isRecentNode = parseInt(process.versions.node) >= 24;

/** @param {string} path */
function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : {};
}

/** @returns {boolean} */
function isInstalled() {
  const locked = readJson('package-lock.json').packages;
  const { dependencies, devDependencies } = readJson('package.json');
  const paths = Object.keys({ ...dependencies, ...devDependencies }).map((name) => `node_modules/${name}`);
  const isCurrent = (/** @type {string} */ path) =>
    readJson(`${path}/package.json`).version === locked[path]?.version;
  return paths.every(isCurrent) && (isRecentNode || packagedNode() !== null);
}

/**
 * `npm install --global GIT-URL` links its temporary clone into place and then deletes it, reporting success.
 * @returns {boolean}
 */
function isDoomedGlobalLink() {
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const installed = join(process.env.npm_config_global_prefix ?? root, modules, 'fallstreak');
  return root.includes('_cacache') && existsSync(installed) && realpathSync(installed) === realpathSync(root);
}

/** @returns {Promise<number>} */
function install() {
  console.error('Installing dependencies...');
  // `npm ci` empties node_modules, which may hold the very Node that runs this.
  const command = existsSync(join(root, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
  // `npm install --global GIT-URL` and `npm pack --dry-run` hand their modes down to us.
  const flags = [
    '--global=false',
    '--location=project',
    '--dry-run=false',
    '--include=dev',
    '--include=optional',
  ];
  const args = [...command, ...flags, '--no-audit', '--no-fund', '--loglevel=error'];
  const options = { cwd: root, env: { ...process.env, FALLSTREAK_INSTALLING: '1' }, stdio: [0, 2, 2] };
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) return runAttached(process.execPath, [npm, ...args], options);
  return runAttached(`npm ${args.join(' ')}`, [], { ...options, shell: true });
}

/**
 * @param {string[]} script
 * @returns {Promise<number>}
 */
async function run(script) {
  // The install below calls this script again, as `prepare`.
  if (process.env.FALLSTREAK_INSTALLING) return 0;
  if (isDoomedGlobalLink()) {
    console.error('fallstreak: to install globally from a git URL, add --install-links');
    return 1;
  }
  if (!isInstalled() && (await install()) !== 0) return 1;
  const node = isRecentNode ? process.execPath : packagedNode();
  if (!node) {
    console.error(NO_MODERN_NODE);
    return 1;
  }
  // The option in .npmrc is for installs alone.
  if (process.env.npm_config_node_options?.includes('better-sqlite3')) delete process.env.NODE_OPTIONS;
  process.env.PATH = dirname(node) + delimiter + process.env.PATH;
  const flags = ['--import', new URL('../bin/v8-flags.js', import.meta.url).href];
  const built = await runAttached(node, [...flags, join(root, 'scripts', 'build.ts')], { cwd: root });
  return built !== 0 || script.length === 0 ? built : runAttached(node, [...flags, ...script]);
}

process.exitCode = await run(process.argv.slice(2));
