import { describe, expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { depthsIn } from '../../../support/gauge-files.ts';
import { textFile } from '../../../support/table-files.ts';

const HERE = { gaugePosition: '50,8' };
const hour = (count: number) => `2024-06-15 ${10 + count}:00`;
const hourly = (header: string, cells: (string | number)[]) =>
  textFile([header, ...cells.map((cell, row) => `${hour(row)},${cell}`)]);
const read = async (file: ReturnType<typeof textFile>, options = {}) => {
  const { gauges, warnings } = await readGauges([file], { ...HERE, ...options });
  const [{ startsMs, depthsMm }] = gauges;
  return { from: new Date(startsMs[0]).toISOString(), depthsMm: [...depthsMm], warnings: warnings.join() };
};

describe('times that a file leaves open', () => {
  it('warns of a clock without a zone, until the zone is given', async () => {
    const file = hourly('time,rain_mm', [1, 0, 2]);
    expect((await read(file)).warnings).toMatch(/wrong hours .*--time-zone/);
    expect((await read(file, { timeZone: 'UTC' })).warnings).toBe('');
  });

  it('warns that the time of a daily sum may not be its end', async () => {
    const file = textFile(['time,rain_mm', ...[15, 16, 17].map((day) => `2024-06-${day}T12:00Z,${day % 2}`)]);
    expect((await read(file)).warnings).toMatch(/misplaced .*--stamp/);
    expect((await read(file, { stamp: 'end' })).warnings).toBe('');
  });

  const paired = (header: string) =>
    textFile([header, ...[3, 0, 2, 1, 4, 0].map((mm, row) => `${hour(row)},${hour(row + 1)},${mm}`)]);

  it('knows both ends of an interval in any language, and the sum between them', async () => {
    expect(await read(paired('Alku (UTC),Loppu (UTC),Cumulated rain (kg/m**2)'))).toEqual({
      from: '2024-06-15T10:00:00.000Z',
      depthsMm: [3, 0, 2, 1, 4, 0],
      warnings: '',
    });
  });

  it('does not take the same time on two clocks for both ends', async () => {
    expect((await read(paired('time UTC,time CET,rain_mm'))).from).toBe('2024-06-15T09:00:00.000Z');
  });
});

describe('headings that are not known', () => {
  it('offers one position for columns that only passed for gauges', async () => {
    const file = hourly('time UTC,XA,RR,Q_RR', ['7,1,0', '7,0,0', '7,2,0']);
    await expect(readGauges([hourly('time UTC,XA,XB', ['7,1', '7,0'])])).rejects.toThrow(/--gauge-position/);
    expect(await depthsIn(file, HERE)).toEqual([1, 0, 2]);
  });

  it('finds a header of two-letter words', async () => {
    expect(await depthsIn(hourly('일시,기온,습도,강수량(mm)', ['20,60,1', '21,61,0']), HERE)).toEqual([1, 0]);
  });

  it('passes over the chance and the kind of rain', async () => {
    expect(await depthsIn(hourly('time,precipprob,precip', ['90,1', '10,0']), HERE)).toEqual([1, 0]);
  });

  it('finds the unit in a column of any name', async () => {
    expect(await depthsIn(hourly('time,valore,misura', ['1,in', '0,in']), HERE)).toEqual([25.4, 0]);
  });

  it('joins a heading to its unit on the line below', async () => {
    const file = textFile([
      '                   EVAP   RAIN',
      'TIME               (MM)   (MM)',
      `${hour(0)}   0.3    2.0`,
      `${hour(1)}   0.4    0.0`,
    ]);
    expect(await depthsIn(file, HERE)).toEqual([2, 0]);
    expect(await depthsIn(file, { ...HERE, rainColumn: '(MM)' })).toEqual([0.3, 0.4]);
  });
});

describe('dates in several columns', () => {
  it('takes no row of readings for the header because it says UTC', async () => {
    const rows = [1, 0, 2, 0].map((mm, row) => `2024,6,15,1${row}:00,UTC,${mm}`);
    expect(await depthsIn(textFile(['year,month,day,time,zone,rain_mm', ...rows]), HERE)).toEqual([
      1, 0, 2, 0,
    ]);
  });

  it('reads headings in two scripts', async () => {
    const file = textFile(['年/Year,月/Month,日/Day,rain_mm', '2024,6,15,4', '2024,6,16,0']);
    expect(await read(file, { stamp: 'start' })).toMatchObject({
      from: '2024-06-15T00:00:00.000Z',
      depthsMm: [4, 0],
    });
  });
});

it('asks which of several coded quantities is the rain', async () => {
  const rows = [2, 0, 1].flatMap((mm, row) => [`${hour(row)},TA,18`, `${hour(row)},N60,${mm}`]);
  const file = textFile(['time,element,value', ...rows]);
  await expect(read(file)).rejects.toThrow(/"TA", "N60" is the rain: give --rain-column/);
  expect(await depthsIn(file, { ...HERE, rainColumn: 'N60' })).toEqual([2, 0, 1]);
});

describe('cells that are not numbers', () => {
  it('tells words for dry from words for a gap', async () => {
    const file = hourly('time,rain_mm', [2, 'No rain', 'unavailable', 'Trace of rain', 1]);
    expect(await depthsIn(file, HERE)).toEqual([2, 0, 0, 1]);
  });

  it('takes blanks for dry only when told to, and only where no zero is written', async () => {
    const file = hourly('time UTC,rain_mm', ['', 2, '', '', 1]);
    expect(await read(file)).toMatchObject({ depthsMm: [2, 1], warnings: expect.stringMatching(/blank/) });
    const dry = { ...HERE, omittedRows: 'dry' };
    expect(await depthsIn(file, dry)).toEqual([0, 2, 0, 0, 1]);
    expect(await depthsIn(hourly('time UTC,rain_mm', ['', 2, '', '', 0]), dry)).toEqual([2, 0]);
  });
});

describe('a row for each month', () => {
  const days = Array.from({ length: 31 }, (_, day) => day + 1);
  const june = days.map((day) => (day === 15 ? 7 : day > 30 ? '' : 0));

  it.each([
    ['year,month', '2024,6', ''],
    ['date', '01/06/2024', 'Rain'],
    ['date', '2024-06-01', 'Day '],
  ])('under %s, such as %s', async (header, month, stem) => {
    const file = textFile([`${header},Total,${days.map((day) => stem + day)}`, `${month},7,${june}`]);
    expect(await read(file, { stamp: 'start' })).toMatchObject({
      from: '2024-06-01T00:00:00.000Z',
      depthsMm: june.slice(0, 30),
    });
  });
});
