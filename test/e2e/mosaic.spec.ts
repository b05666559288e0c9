import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { EAST, WEST, writeRadar } from '../support/radar-network.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

test('overlapping radars are offered as one storm, which Check can level', async ({ launch, page }, info) => {
  const folder = info.outputPath('radars');
  await writeRadar(folder, WEST, [0, 5]);
  await writeRadar(folder, EAST, [1, 6], 4);
  const app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await app.drop(...readdirSync(folder).map((name) => join(folder, name)));
  await expect(page.getByText('4 scans added')).toBeVisible();
  await app.button('Make a mosaic…').click();
  await app.button('Make the mosaic').click();
  await expect(page.getByRole('button', { name: /(west \+ east|east \+ west)/ })).toHaveAttribute(
    'aria-current',
    'true',
  );
  await expect(page.getByText(/The radars differ by over 2 dB/).first()).toBeVisible();

  await expect(app.section('Wind')).toContainText(/This is the profile over (west|east)/);

  // An export's warnings leave with their storm.
  const messages = page.getByRole('status', { name: 'Messages' });
  await app.settled();
  await app.exportAs('GeoTIFF', 2);
  await expect(messages).toContainText('The radars differ');
  await page.getByRole('button', { name: /^west \d/ }).click();
  await expect(messages).not.toContainText('The radars differ');
  await page
    .getByRole('button', { name: /(west \+ east|east \+ west)/ })
    .first()
    .click();

  await app.open('Check');
  await expect(page.getByRole('table', { name: 'Relative calibration' })).toContainText(
    /(3\.[7-9]|4\.[0-3]) ±/,
  );
  const [[, report]] = await app.exportAs('Storm report', 1);
  expect(report.toString()).toMatch(
    /Check against another radar[^]*Relative calibration[^]*(3\.[7-9]|4\.[0-3]) ±/,
  );
  await app.button('Level the radars').click();
  await expect(app.button('Stop levelling')).toBeVisible();
});
