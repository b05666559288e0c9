import { describe, expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { previewGauges } from '../../../../src-core/formats/tables/gauges/preview.ts';
import { depthsIn, evenFile, readingsOf, workbook } from '../../../support/gauge-files.ts';
import { textFile } from '../../../support/table-files.ts';

const atMinutes = (heading: string, rows: [number, number][]) =>
  textFile([
    `lat,lon,time,${heading}`,
    ...rows.map(
      ([minute, value]) =>
        `50,8,${new Date(Date.UTC(2024, 5, 15, 20, 0, 60 * minute)).toISOString()},${value}`,
    ),
  ]);
/** 1 mm and then 2, as sums over four steps. */
const ROLLING = [0, 1, 3, 3, 3, 2, 0, 0, 0];

describe('what the user says a column means', () => {
  it.each([
    [{ readings: 'rate' }, 10, [6, 12], [1, 2]],
    [{ readings: 'rate', rainUnit: 'in' }, 30, [1, 0], [12.7, 0]],
    [{ readings: 'running-total' }, 10, [5, 6, 0.5, 1, 1, 1.5, 2], [1, 0.5, 0, 0.5, 0.5]],
    [{ readings: 'resetting-total' }, 10, [5, 6, 0.5, 1], [1, 0.5, 0.5]],
    [{ readings: 'rolling-sum', interval: '60' }, 15, ROLLING, [0, 3, 0]],
    [{ readings: 'since-report' }, 20, [1, 2, 0, 0.5, 4, 1], [2, 4]],
    [{ readings: 'tips', interval: '10' }, 4, [0.2, 0.4, 0.2, 0.2], [0.2, 0.6, 0.2]],
    [{ tipSize: '0.01in' }, 10, [0, 10, 2], [0, 2.54, 0.508]],
    [{ rainUnit: '0.1mm' }, 10, [0, 10, 2], [0, 1, 0.2]],
  ])('%j', async (options, minutes, values, depthsMm) => {
    expect(await depthsIn(evenFile('rain', minutes, values), options)).toEqual(depthsMm);
  });

  it.each(['running-total', 'resetting-total'])(
    'a %s that drops out or wavers gains no rain by recovering',
    async (readings) => {
      const file = evenFile('rain', 10, [12, 12, 0, 12, 11.9, 12, 13]);
      expect((await depthsIn(file, { readings })).filter(Boolean)).toEqual([1]);
    },
  );

  it('does not guess what a counter that resets caught during a long gap', async () => {
    const file = atMinutes('rain', [
      [0, 1],
      [10, 2],
      [20, 2],
      [1000, 5],
      [1010, 6],
    ]);
    expect(await depthsIn(file, { readings: 'resetting-total' })).toEqual([1, 0, 1]);
  });

  it('takes uneven readings from row to row', async () => {
    const { gauges } = await readGauges(
      [
        atMinutes('rain', [
          [0, 9],
          [7, 1],
          [50, 2],
        ]),
      ],
      { readings: 'since-last-row' },
    );
    expect(readingsOf(gauges[0])).toEqual(['06-15 20:00..06-15 20:07 1', '06-15 20:07..06-15 20:50 2']);
  });

  it('calls rows that are left out dry only when told, and never a row that is marked missing', async () => {
    const file = atMinutes('rain', [
      [0, 1],
      [10, 2],
      [40, -999],
      [50, 3],
    ]);
    expect(await depthsIn(file)).toEqual([1, 2, 3]);
    expect(await depthsIn(file, { omittedRows: 'dry' })).toEqual([1, 2, 0, 0, 3]);
  });

  it('refuses to fill decades between a mistyped date and the rest', async () => {
    const file = atMinutes('rain', [
      [-25e6, 0.2],
      [0, 0.2],
    ]);
    await expect(readGauges([file], { readings: 'tips' })).rejects.toThrow(/over the limit.*check its dates/);
  });
});

describe('what a column shows of itself', () => {
  it.each([
    ['rain_1h_mm', 15, ROLLING, [0, 3, 0]],
    ['Rain last hour (mm)', 15, ROLLING, [0, 3, 0]],
    ['Daily rain (mm)', 60, [1, 3, 3, 4, 0.5, 0.5, 2], [2, 0, 1, 0.5, 0, 1.5]],
    ['rre150h0', 60, [1, 2.5, 0.5], [1, 2.5, 0.5]],
    ['Neerslag (tiende millimeters)', 60, [10, 25, 5], [1, 2.5, 0.5]],
    ['Daily rain (mm)', 1440, [1, 3, 3, 4], [1, 3, 3, 4]],
    ['rain_mm', 5, [0, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0], [0, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0]],
  ])('%s every %i minutes', async (heading, minutes, values, depthsMm) => {
    expect(await depthsIn(evenFile(heading, minutes, values))).toEqual(depthsMm);
  });

  const DOUBTFUL: [string, string, number, number[]][] = [
    ['a counter that rises once', 'rain_mm', 5, [...Array(8).fill(12.7), 13.2, 13.2]],
    ['a counter that starts high', 'rain_mm', 60, [96, 97, 99, 100]],
    ['a short counter', 'rain_mm', 10, [0, 1, 3, 4, 4.5, 4.5]],
    ['a counter that resets', 'rain_mm', 60, [0, 0.2, 3, 3, 3, 3, 3, 3, 0, 0.2, 0.2]],
    ["a weighing gauge's level", 'rain_mm', 10, [80, 80, 79.9, 80, 80, 80, 82, 82, 81.9]],
    ['a rolling sum', 'rain_mm', 15, ROLLING],
    ['hourly rain every 5 minutes', 'Hourly Rain (mm)', 5, [0, 3, 1, 2]],
  ];
  it.each(DOUBTFUL)('asks about %s', async (_, heading, minutes, values) => {
    await expect(readGauges([evenFile(heading, minutes, values)])).rejects.toMatchObject({
      option: 'readings',
    });
  });

  it.each(DOUBTFUL)(
    'still opens %s that a library holds, with a warning',
    async (_, heading, minutes, values) => {
      const { gauges, warnings } = await readGauges([evenFile(heading, minutes, values)], {}, true);
      expect([[...gauges[0].depthsMm], warnings]).toEqual([
        values,
        [expect.stringContaining('load the file again')],
      ]);
    },
  );

  it('counts a bare list of times as tips, once their size is given', async () => {
    const file = textFile([
      'Tip',
      ...['01:10', '01:10', '03:55', '11:20'].map((time) => `2024-06-15 20:${time}`),
    ]);
    const options = { gaugePosition: '50,8' };
    await expect(readGauges([file], options)).rejects.toMatchObject({ option: 'tipSize' });
    expect(await depthsIn(file, { ...options, tipSize: '0.5 mm' })).toEqual([1.5, 0, 0.5]);
  });

  it('says that an outage in a log of tips would pass for a dry spell', async () => {
    const file = atMinutes('rain_mm', [
      [1, 0.2],
      [600, 0.2],
    ]);
    const { assumptions } = await readGauges([file], { readings: 'tips' });
    expect(assumptions).toContainEqual(expect.stringContaining('when its logger was off'));
  });

  it("heeds its own legend, and no other column's", async () => {
    const rows = ['lat,lon,time,SN,NS', '50,8,2024-06-15T20:00Z,3,-2', '50,8,2024-06-15T21:00Z,3,42'];
    const legend = ['SN: new snow (inches)', 'NS: precipitation (0.1 mm) (-2 = trace)'];
    expect(await depthsIn(textFile([...legend, ...rows]))).toEqual([0, 4.2]);
  });

  it('reads only the rain from a table of several quantities', async () => {
    const rows = [0, 1].flatMap((k) => [
      `50,8,2024-06-15T2${k}:00Z,temperature,18`,
      `50,8,2024-06-15T2${k}:00Z,precipitation,${k}`,
    ]);
    expect(await depthsIn(textFile(['lat,lon,time,parameter,value', ...rows]))).toEqual([0, 1]);
  });

  it('asks for a zone whose sign was lost from the heading', async () => {
    const file = textFile(['lat,lon,Date.Time..GMT.04.00,rain_mm', '50,8,2024-06-15 20:00,1']);
    await expect(readGauges([file])).rejects.toMatchObject({ option: 'timeZone' });
  });

  it('settles the order of dates where readings run on past midnight', async () => {
    const rows = [3, 4].flatMap((day) => [0, 6, 12, 18].map((hour) => `50,8,0${day}/06/2024 ${hour}:00,0`));
    const { gauges } = await readGauges([textFile(['lat,lon,time,rain_mm', ...rows])]);
    expect(gauges[0].endsMs.at(-1)).toBe(Date.UTC(2024, 5, 4, 18));
  });
});

describe('a preview', () => {
  it('shows the rows and the chosen columns beside a question, and totals once it is answered', async () => {
    const file = evenFile('rain_a,rain_b', 10, ['1,4', '2,', '0,1']);
    const asked = await previewGauges([file]);
    expect([asked.fault?.option, asked.tables[0].firstRows.length]).toEqual(['rainColumn', 3]);
    const { tables, gauges } = await previewGauges([file], { rainColumn: 'rain_b' });
    expect(tables[0].columns.map(({ role }) => role)).toEqual(['position', 'position', 'time', null, 'rain']);
    expect(gauges).toMatchObject([
      { from: '2024-06-15T19:50:00Z', to: '2024-06-15T20:20:00Z', totalMm: 5, coverage: 0.6667 },
    ]);
  });
});

describe('a workbook', () => {
  const JUNE_15 = 45458;
  const EXPECTED = [
    '06-15 23:30..06-15 23:40 0.3',
    '06-15 23:40..06-15 23:50 1.234',
    '06-15 23:50..06-16 00:00 0',
  ];
  const rows = [0.1 + 0.2, 1.234, 0].map((mm, k) => ({ day: (142 + k) / 144, mm }));
  const sheets = {
    Notes: [
      ['Exported', 'from'],
      [{ date: JUNE_15 }, 'the water board'],
    ],
    Rain: [['time', 'Mill'], ...rows.map(({ day, mm }) => [{ date: JUNE_15 + day }, mm])],
    Sites: [
      ['name', 'lat', 'lon'],
      ['Mill', 50.125, 8.5],
    ],
  };

  it('gives readings from one sheet and positions from another', async () => {
    const { gauges, assumptions } = await readGauges([workbook(sheets)]);
    expect([gauges[0].name, gauges[0].lat, readingsOf(gauges[0])]).toEqual(['Mill', 50.125, EXPECTED]);
    expect(assumptions).toContainEqual(expect.stringMatching(/^rain.xlsx\/Notes: .*left out/));
  });

  it('joins a date to a time of day, in the sheet that is chosen', async () => {
    const Raw = [
      ['date', 'time', 'rain_mm'],
      ...rows.map(({ day, mm }) => [{ date: JUNE_15 }, { clock: day }, mm]),
    ];
    const book = workbook({ ...sheets, Raw });
    expect(readingsOf((await readGauges([book], { sheet: 'raw', gaugePosition: '50,8' })).gauges[0])).toEqual(
      EXPECTED,
    );
    await expect(readGauges([book], { sheet: 'June' })).rejects.toMatchObject({ option: 'sheet' });
  });

  it('is refused by name when it is too large or cut off', async () => {
    await expect(readGauges([workbook(sheets, 1_000_000)])).rejects.toThrow(
      /^rain.xlsx: .*limit of 5000000 cells/,
    );
    const { name, bytes } = workbook(sheets);
    await expect(readGauges([{ name, bytes: bytes.slice(0, 900) }])).rejects.toThrow(/^rain.xlsx/);
  });
});
