import { expect, it } from 'vitest';
import { readSoundings } from '../../../../src-core/formats/tables/soundings/index.ts';
import { textFile } from '../../../support/table-files.ts';

const profile = (time: string, station = 'ABC') => [
  `STID = ${station} STNM = 123450 TIME = ${time}`,
  'SLAT = 35.00 SLON = -97.00 SELV = 300.0',
  'STIM = 0',
  '',
  'SHOW = 1.00 LIFT = -9999.00',
  '',
  'PRES TMPC TMWC DWPC THTE DRCT SKNT OMEG',
  'CFRL HGHT',
  '975.00 20.00 14.00 20.00 320.00 270.00 10.00 -0.10',
  '0.00 310.00',
  '900.00 14.00 10.00 -9999.00 318.00 180.00 20.00 ******',
  '0.00 1000.00',
  '700.00 -2.00 -5.00 -12.00 310.00 180.00 30.00 0.00',
  '0.00 3100.00',
];
const HEAD = ['', 'SNPARM = PRES;TMPC;TMWC;DWPC;THTE;DRCT;SKNT;OMEG;CFRL;HGHT', 'STNPRM = SHOW;LIFT', ''];
const SURFACE = ['STN YYMMDD/HHMM PMSL PRES', '123450 210203/1200 1013.20 976.00'];
const read = (...lines: string[]) => readSoundings(textFile([...HEAD, ...lines], 'rap_abc.buf'));

it('gives a sounding for each hour of a BUFKIT forecast', async () => {
  const [first, second] = await read(...profile('210203/1200'), ...profile('210203/1300', ''), ...SURFACE);
  expect(first).toMatchObject({ name: 'ABC', timeMs: Date.UTC(2021, 1, 3, 12), warnings: [] });
  expect(second).toMatchObject({ name: '123450', timeMs: Date.UTC(2021, 1, 3, 13), levels: first.levels });
  expect(first.levels).toMatchObject([
    { altitudeM: 310, pressureHpa: 975, temperatureC: 20, humidityPercent: 100 },
    { altitudeM: 1000, humidityPercent: null },
    { altitudeM: 3100, temperatureC: -2 },
  ]);
  expect(first.levels[0].wind!.uMs).toBeCloseTo(5.144, 3);
  expect(first.levels[1].wind!.vMs).toBeCloseTo(10.289, 3);
});

it('keeps the whole levels of a cut file, and refuses one whose columns have slipped', async () => {
  const [cut] = await read(...profile('210203/1200').slice(0, -1));
  expect([cut.levels.length, cut.warnings.join()]).toEqual([2, expect.stringContaining('cut off')]);
  await expect(read(...profile('210203/1200').toSpliced(9, 1), ...SURFACE)).rejects.toThrow('10 numbers');
  await expect(read(...profile('211303/1200'))).rejects.toThrow('YYMMDD/HHMM');
});
