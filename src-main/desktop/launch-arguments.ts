import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { libraryFolder, PACKAGE_ROOT } from '../paths.ts';

export interface LaunchArguments {
  library: string;
  sample: boolean;
  paths: string[];
}

/** Chromium's own switches are passed over, and so is the application's folder, which Electron is given to run. */
export function launchArguments(argv: string[]): LaunchArguments {
  const options = { library: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args: argv.slice(1), options, strict: false });
  return {
    library: libraryFolder(typeof values.library === 'string' ? values.library : undefined),
    sample: 'sample' in values,
    paths: positionals.map((path) => resolve(path)).filter((path) => relative(path, PACKAGE_ROOT) !== ''),
  };
}
