import { expect, test } from 'vitest';
import { LAUNCHER, start } from '../../support/command-line.ts';

test("under the command line, one object's number is not overwritten by the next one's", async () => {
  const planted = import.meta.resolve('./shared-numbers.js');
  const args = ['--no-concurrent-osr', '--import', planted, LAUNCHER, '--version'];
  const { stderr } = await start(process.execPath, args, import.meta.dirname).done;
  expect(stderr.trim()).toBe('0.5,1.5,2.5,3.5');
});
