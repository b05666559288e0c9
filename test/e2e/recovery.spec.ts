import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { unpackFixture } from '../support/libraries.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

test('a library whose database is lost is rebuilt, and the window says so', async ({
  library,
  launch,
  page,
}) => {
  unpackFixture(1, library);
  rmSync(join(library, 'library.sqlite'));
  await launch();
  await expect(page.getByText(/The library was rebuilt from copies.*Scans restored: 7/)).toBeVisible();
  await expect(page.getByRole('complementary', { name: 'Storms' }).getByRole('listitem')).toHaveCount(4);
});
