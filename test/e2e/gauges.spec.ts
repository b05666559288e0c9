import { expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

/** A counter of tenths that does not say so, in local time, with no position. */
const LINES = [
  'Time,Temp,Dew Point,Rain',
  ...[100, 100, 130, 180, 200, 200].map((count, k) => `2008-04-11 13:${15 + 5 * k},21,19.${k},${count}`),
];

test('a gauge file is shown, and read again at each change, before it is kept', async ({
  huntsville: app,
  page,
}) => {
  await app.open('Check');
  const load = () => app.choose(app.button('Load gauge file'), { name: 'mill.csv', text: LINES.join('\n') });
  const dialog = page.getByRole('dialog');
  await load();
  await expect(dialog.getByRole('region', { name: 'First rows of mill.csv' })).toContainText(
    '2008-04-11 13:15',
  );
  await expect(dialog).toContainText('no position is known');
  await expect(app.button('Use the file')).toBeDisabled();
  await app.button('Cancel').click();
  await expect(page.getByRole('combobox', { name: 'Gauge file' })).toHaveCount(0);

  await load();
  await dialog.getByLabel('Position of the gauge').fill('35.66,-86.31');
  await dialog.getByLabel('Unit of rain').selectOption('0.1mm');
  await expect(dialog).toContainText('hardly ever fall');
  await dialog.getByLabel('Readings are').selectOption('A running total');
  await dialog.getByLabel('Time zone').fill('America/Chicago');
  await expect(dialog.getByRole('row', { name: /^mill/ })).toHaveText(/18:15.*18:40.*100%\s*10\.0/);
  await expect(dialog).toContainText('"Rain": a running total, in tenths of a mm');
  await expectAccessible(page);

  await app.button('Use the file').click();
  await expect(page.getByText('1 gauge, 2008-04-11').first()).toBeVisible();
});
