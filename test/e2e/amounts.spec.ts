import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeOdim } from '../../src-core/simulate/odim-writer.ts';
import { PHASE, ringStorm, seenAt } from '../support/heavy-rain.ts';
import { unpackFixture } from '../support/libraries.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

test('each step that changed the amounts is named beside the map, with its size', async ({
  launch,
  scratch,
}) => {
  const file = join(scratch, 'x-band.h5');
  writeFileSync(file, await encodeOdim(seenAt(ringStorm(40, 19), { band: 'X', phase: PHASE })));
  const app = await launch();
  await app.drop(file);
  const amounts = app.section('Amounts corrected');
  expect(await app.value(amounts, 'Attenuation')).toBeGreaterThan(100);
  await expect(app.fact(amounts, 'Polarimetric rate')).toBeVisible();

  await amounts.getByRole('button', { name: 'Change' }).click();
  await app.type('Z-R relation', '200,1.6');
  await app.button('Close settings').click();
  await expect(app.fact(amounts, 'Polarimetric rate')).toBeHidden();
  await expect(app.fact(amounts, 'Attenuation')).toBeVisible();
});

test("the new corrections are offered once for an earlier release's storms", async ({ launch, library }) => {
  unpackFixture(1, library);
  let app = await launch();
  await app.button('Turn on for all 5').waitFor();
  await app.button('Turn on').click();
  await expect(app.section('New corrections')).toBeHidden();
  await app.button('Settings').click();
  await expect(app.page.getByLabel('Other terrain')).toHaveValue('auto');
  await app.button('Close settings').click();

  await app.page.getByTitle('north 2020-06-01 22:00').click();
  await app.button('Turn on for all 4').waitFor();
  await app.remembered('"earlierStorms":[]', () => app.button('Leave off').click());
  app = await launch();
  await app.page.getByRole('complementary', { name: 'Inspector' }).waitFor();
  await expect(app.section('New corrections')).toBeHidden();
  await app.button('Settings').click();
  await expect(app.page.getByLabel('Correct the amounts')).toHaveValue('off');
});
