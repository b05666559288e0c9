import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import Papa from 'papaparse';
import type { AppWindow } from './app-window.ts';
import { expect, expectAccessible } from './fixtures.ts';

const sum = (texts: string[]) => texts.reduce((all, text) => all + (Number(text) || 0), 0);

/** The change and the total so far, as written in each row. */
const figuresIn = (within: Locator) =>
  within
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].slice(2).map((cell) => cell.textContent.replace('−', '-'))),
    );

/**
 * In Totals, adjusted to gauges: this gauge's series and the steps of its total agree on screen, in the CSV, on the
 * command line and in the report. `flags` give the command line the same point and adjustment.
 */
export async function expectOneAccount(app: AppWindow, library: string, gauge: string, flags: string[]) {
  const { page } = app;
  await app.button(gauge).click();
  await app.settled();
  const [gaugeMm, radarMm] = await app.row(app.section('Gauges'), gauge);
  const charted = new RegExp(`Radar, adjusted: ${radarMm.toFixed(1)} mm\\s*Gauge: ${gaugeMm.toFixed(1)} mm`);
  await expect(app.section(`Charts of ${gauge}`)).toContainText(charted);

  const totalMm = await app.value(app.section(`Gauge ${gauge}`), 'Total at the surface');
  await app.button('Can I trust this number?').click();
  await app.settled();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/Quality is \w+ \(0\.\d\d of 1\): the radar is 8\d km away/);
  await expect(dialog.getByRole('row', { name: /^Attenuation/ })).toContainText(/S band\s*not run/);
  await expectAccessible(page);
  const shown = await figuresIn(dialog);
  expect(sum([shown[0][1], ...shown.map(([change]) => change)])).toBeCloseTo(totalMm, 9);
  expect(Number(shown.at(-1)![1])).toBe(totalMm);
  expect(Math.abs(Number(shown.at(-2)![0]))).toBeGreaterThan(0);

  const download = page.waitForEvent('download');
  await app.button('Save as CSV').click();
  const csv = readFileSync(await (await download).path(), 'utf8');
  const rows = Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;
  expect(rows.map((row) => (row.state === 'ran' ? Number(row.so_far_mm).toFixed(1) : ''))).toEqual(
    shown.slice(0, -1).map(([, soFar]) => soFar),
  );
  expect(sum([rows[0].so_far_mm, ...rows.map((row) => row.change_mm)])).toBeCloseTo(
    Number(rows[0].total_mm),
    9,
  );
  const path = join(library, 'steps.csv');
  const line = ['bin/fallstreak.js', 'review', '1', '--steps', '--library', library, '-o', path, ...flags];
  execFileSync(process.execPath, line, { stdio: 'pipe' });
  expect(readFileSync(path, 'utf8')).toBe(csv);

  await app.button('Close').click();
  const [[, report]] = await app.exportAs('Storm report', 1);
  await page.setContent(report.toString().replace(/<meta http-equiv[^>]*>/, ''));
  expect(await figuresIn(app.section(`Steps at Gauge ${gauge}`))).toEqual(shown);
  await expect(app.section(`Gauge ${gauge}`)).toContainText(charted);
}
