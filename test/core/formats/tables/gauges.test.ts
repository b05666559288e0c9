import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { dataFile, hasRealData } from '../../../support/real-data.ts';
import { textFile } from '../../../support/table-files.ts';

const START_MS = Date.UTC(2021, 6, 14, 23, 40);
const MINUTES = ['23:50', '00:00', '00:10'];
const ISO = ['2021-07-14T23:50:00Z', '2021-07-15T00:00:00Z', '2021-07-15T00:10:00Z'];
const RAIN = { Åby: ['0.0', '2.54', '1.27'], Nord: ['5.08', '0.0', '2.54'] };
const PLACE = { Åby: '57.5,11.25', Nord: '57.75,12.5' };
const NAMES = ['Åby', 'Nord'] as const;

const long = (header = 'station,lat,lon,time,rain_mm', times = ISO, rain = (mm: string) => mm) => [
  header,
  ...NAMES.flatMap((name) =>
    times.map((time, step) => `${name},${PLACE[name]},${time},${rain(RAIN[name][step])}`),
  ),
];
const withTimes = (heading: string, spell: (day: string, clock: string, step: number) => string) =>
  long(
    `station,lat,lon,${heading},rain_mm`,
    MINUTES.map((clock, step) => spell(step ? '15' : '14', clock, step)),
  );
const wideRows = ISO.map((time, step) => `${time},${RAIN.Åby[step]},${RAIN.Nord[step]}`);
const positions = ['name,latitude,longitude', ...NAMES.map((name) => `${name},${PLACE[name]}`)];
const european = (lines: string[]) => lines.map((line) => line.replaceAll(',', ';').replaceAll('.', ','));
const single = (header: string, rows: string[]) =>
  textFile([`name,lat,lon,${header}`, ...rows.map((row) => `A,50,8,${row}`)]);
const everyTenMinutes = (values: (string | number)[]) =>
  values.map((value, step) => `${new Date(START_MS + step * 600_000).toISOString()},${value}`);

async function expectClean(files: ReturnType<typeof textFile>[], options = {}) {
  const { gauges, ...notes } = await readGauges(files, options);
  const round = (value: number) => Number(value.toFixed(4));
  const edges = [0, 1, 2, 3].map((step) => START_MS + step * 600_000);
  expect(
    gauges.map(({ name, lat, lon, startsMs, endsMs, depthsMm }) => [
      name,
      [lat, lon].map(round).join(),
      [...startsMs],
      [...endsMs],
      [...depthsMm].map(round),
    ]),
  ).toEqual(
    NAMES.map((name) => [name, PLACE[name], edges.slice(0, 3), edges.slice(1), RAIN[name].map(Number)]),
  );
  return notes;
}

describe('the same readings, as people save them', () => {
  const inches = (mm: string) => (Number(mm) / 25.4).toFixed(2);
  const tables: Record<string, string[]> = {
    clean: long(),
    'semicolons and decimal commas': european(long()),
    'tabs and decimal commas': european(long()).map((line) => line.replaceAll(';', '\t')),
    bars: long().map((line) => `| ${line.replaceAll(',', ' | ')} |`),
    spaces: withTimes('time', (day, clock) => `2021-07-${day} ${clock}`).map((line) =>
      line.replaceAll(',', '   '),
    ),
    'quoted decimal commas': european(long()).map((line) => `"${line.replaceAll(';', '", "')}"`),
    'each line quoted whole': european(long()).map((line) => `"${line}",,`),
    'a title, blank rows and a total': [
      'Rain report,,,,',
      'Date: 2021-08-01',
      '',
      ...long().toSpliced(3, 0, ',,,,', ''),
      'Total,,,,11.43',
    ],
    'a commented header': ['# Exported by a logger', `# ${long()[0]}`, ...long().slice(1)],
    'two exports joined': [...long(), ...long()],
    'a row of units': long('Station,Lat,Lon,Time,Rain', ISO, inches).toSpliced(1, 0, ',deg,deg,UTC,in'),
    'rows of units and of processing': long('Station,Lat,Lon,Time,Rain').toSpliced(
      1,
      0,
      'TS,deg,deg,UTC,mm',
      ',Smp,Smp,Smp,Tot',
    ),
    'a column of units': long('station,lat,lon,time,value,unit', ISO, (mm) => `${inches(mm)},in`),
    'both units': long('station,lat,lon,time,rain_in,rain_mm', ISO, (mm) => `${inches(mm)},${mm}`),
    'inches within a heading': long('station,lat,lon,time,"Rain, in (logger 12)"', ISO, inches),
    'a gap code in the title': [
      'Missing value: 77.7',
      ...long(),
      `Nord,${PLACE.Nord},2021-07-15T00:20Z,77.7`,
      'Source: city, 2021',
    ],
    German: long('Messstelle,Geogr. Breite,Geogr. Länge,Zeitstempel,Niederschlagshöhe [mm]'),
    French: long('Nom,Latitude,Longitude,Horodatage,Précipitations (mm)'),
    'camel case': long('StationName,LatDeg,LonDeg,DateTime,RainMM'),
    inches: long('station,lat,lon,time,Precip (in)', ISO, inches),
    'inches typed in the cells': long('station,lat,lon,time,precip', ISO, (mm) => `${inches(mm)} in`),
    'inches in the title': ['Units: inches', ...long('station,lat,lon,time,rain', ISO, inches)],
    '"in" as a word': long('station,lat,lon,time,Rain in mm'),
    tenths: long('station,lat,lon,time,rain (0.1 mm)', ISO, (mm) => String(Number(mm) * 10)),
    rates: long('station,lat,lon,time,intensity (mm/h)', ISO, (mm) => String(Number(mm) * 6)),
    traces: long(undefined, ISO, (mm) => (mm === '0.0' ? 'T' : mm)),
    'a row counter and other weather': long().map((line, row) =>
      row ? `${row},${line},14.5,G` : `id,${line},temp,rain_flag`,
    ),
    'merged name cells': long().map((line, row) =>
      row % 3 === 1 || !row ? line : line.replace(/^([^,]*,){3}/, ',,,'),
    ),
    'degrees and minutes': long().map((line) =>
      line.replace(PLACE.Åby, "57°30'N,11°15'E").replace(PLACE.Nord, 'N57 45 0,E12 30 0'),
    ),
    'day first': withTimes('time', (day, clock) => `${day}/07/2021 ${clock}`),
    'month first': withTimes(
      'time',
      (day, _, step) => `7/${day}/2021 ${['11:50 PM', '12:00 AM', '12:10 AM'][step]}`,
    ),
    'dots and a short year': withTimes('time', (day, clock) => `${day}.07.21 ${clock}`),
    'month names': withTimes('time', (day, clock) => `${day}-Jul-2021 ${clock}`),
    'month name first': withTimes('time', (day, clock) => `"July ${day}, 2021 ${clock}"`),
    compact: withTimes('MESS_DATUM', (day, clock) => `202107${day}${clock.replace(':', '')}`),
    '24:00': withTimes('date,time', (day, clock, step) =>
      step === 1 ? '2021-07-14,24:00' : `2021-07-${day},${clock}`,
    ),
    'hhmm without zeros': withTimes(
      'date,time',
      (day, clock) => `2021-07-${day},${Number(clock.replace(':', ''))}`,
    ),
    'a column for each part': withTimes(
      'year,month,day,hour,minute',
      (day, clock) => `2021,7,${day},${clock.replace(':', ',')}`,
    ),
    'epoch seconds': withTimes('timestamp', (_, __, step) => String(Date.parse(ISO[step]) / 1000)),
    'spreadsheet serials': withTimes('date', (_, __, step) => (44392 + (step - 1) / 144).toFixed(5)),
    offsets: withTimes('time', (_, __, step) => `2021-07-15 ${['05:20', '05:30', '05:40'][step]}+0530`),
    'a zone in the heading': withTimes(
      'Time (UTC+2)',
      (_, __, step) => `2021-07-15 ${['01:50', '02:00', '02:10'][step]}`,
    ),
    'a zone in the title': [
      'Time zone: America/Chicago',
      ...withTimes('time', (_, __, step) => `2021-07-14 ${['18:50', '19:00', '19:10'][step]}`),
    ],
    'local time beside UTC': withTimes(
      'local time,time_utc',
      (day, clock, step) => `2021-07-15 0${step}:00,2021-07-${day} ${clock}`,
    ),
    'stamped at the start': withTimes('interval_start', (_, __, step) =>
      new Date(START_MS + step * 600_000).toISOString(),
    ),
    'both ends': withTimes(
      'from,to',
      (_, __, step) => `${new Date(START_MS + step * 600_000).toISOString()},${ISO[step]}`,
    ),
    'wide, with rows of coordinates': ['time,Åby,Nord', 'lat,57.5,57.75', 'lon,11.25,12.5', ...wideRows],
    'wide, under rows of coordinates': ['lat,57.5,57.75', 'lon,11.25,12.5', 'time,Åby,Nord', ...wideRows],
    'times across the top': [
      `station,lat,lon,${ISO.join()}`,
      ...NAMES.map((name) => `${name},${PLACE[name]},${RAIN[name].join()}`),
    ],
  };
  it.each(Object.keys(tables))('%s', async (name) => {
    await expectClean([textFile(tables[name])]);
  });

  const text = long().join('\r\n');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian, without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['decomposed accents', Buffer.from(text.normalize('NFD'))],
    ['gzip', gzipSync(Buffer.from(text))],
    ['zip', zipSync({ 'rain.csv': Buffer.from(text), 'README.txt': Buffer.from('Hello') })],
  ])('%s', async (_, bytes) => {
    await expectClean([{ name: 'rain', bytes: new Uint8Array(bytes) }]);
  });

  it.each([
    ['wide', ['time,Åby,Nord', ...wideRows], positions],
    ['wide, with units and no heading for the time', [',Åby (mm),nord (mm)', ...wideRows], positions],
    [
      'wide, by code',
      ['time,101,0102', ...wideRows],
      ['id,name,lat,lon', `101,Åby,${PLACE.Åby}`, `102,Nord,${PLACE.Nord}`],
    ],
    ['long', long().map((line) => line.replace(/,[^,]*,[^,]*/, '')), european(positions)],
  ])('%s, with positions in a second file, in either order', async (_, readings, places) => {
    await expectClean([textFile(readings), textFile(places)]);
    await expectClean([textFile(places), textFile(readings)]);
  });

  it('joins files of one gauge each, placed by their title blocks', async () => {
    const files = NAMES.map((name) => {
      const [lat, lon] = PLACE[name].split(',');
      const rows = ISO.map((time, step) => `${time};${RAIN[name][step]};12`);
      return textFile([
        `Station;${name}`,
        `Latitude;${lat}`,
        `# Longitude: ${lon}`,
        'time;rain_mm;temp',
        ...rows,
      ]);
    });
    await expectClean(files);
  });
});

describe('what a file leaves open', () => {
  const question = (option: string) => ({
    name: 'AmbiguityError',
    option,
    message: expect.stringMatching(/^table\.csv: .*give --/),
  });

  it('shows each convention that it takes, with its option', async () => {
    const lines = withTimes('time', (day, clock) => `2021-07-${day} ${clock}`).with(
      0,
      'station,lat,lon,time,rain',
    );
    const { assumptions } = await expectClean([textFile(lines)]);
    expect(assumptions.map((note) => /--[\w-]+/.exec(note)?.[0]).sort()).toEqual([
      '--rain-unit',
      '--stamp',
      '--time-zone',
    ]);
  });

  const [first, second] = ['2021-07-14 10:00', '2021-07-14 10:10'];
  const AT = Date.UTC(2021, 6, 14, 10);
  it.each([
    [
      'dateOrder',
      'mdy',
      'time,rain_mm',
      ['07/04/2021 10:00,1', '07/04/2021 10:10,2'],
      Date.UTC(2021, 6, 4, 10),
      1,
    ],
    ['timeZone', 'Europe/Oslo', 'local time,rain_mm', [`${first},1`, `${second},2`], AT - 7_200_000, 1],
    ['stamp', 'start', 'date,rain_mm', ['2021-07-14,1', '2021-07-15,2'], Date.UTC(2021, 6, 15), 1],
    ['interval', '10', 'time,rain_mm', [`${first},1`], AT, 1],
    ['rainUnit', 'mm/h', 'time,rain_rate', [`${first},6`, `${second},2`], AT, 1],
    ['rainColumn', 'Rain B', 'time,rain_a,rain_b', [`${first},1,3`, `${second},2,4`], AT, 3],
    ['decimal', 'comma', 'time,rain_mm', [`${first},"1,250"`, `${second},2`], AT, 1.25],
    ['missing', 'broken', 'time,rain_mm', [`${first},1`, `${second},broken`], AT, 1],
  ])('asks for %s', async (option, answer, header, rows, endMs, depthMm) => {
    const file = single(header, rows);
    await expect(readGauges([file])).rejects.toMatchObject(question(option));
    const [gauge] = (await readGauges([file], { [option]: answer })).gauges;
    expect([gauge.endsMs[0], gauge.depthsMm[0]]).toEqual([endMs, depthMm]);
  });

  it('asks for the unit where inches are usual', async () => {
    const file = textFile(['name,lat,lon,time,rain', `A,35,-97,${first},1`, `A,35,-97,${second},2`]);
    await expect(readGauges([file])).rejects.toMatchObject(question('rainUnit'));
    expect([...(await readGauges([file], { rainUnit: 'in' })).gauges[0].depthsMm]).toEqual([25.4, 50.8]);
  });

  it('asks for the position of a lone gauge, and for the CRS of eastings', async () => {
    const lone = textFile(['time,rain_mm', `${first},1`, `${second},2`]);
    await expect(readGauges([lone])).rejects.toMatchObject(question('gaugePosition'));
    expect((await readGauges([lone], { gaugePosition: '-33.5,151' })).gauges[0]).toMatchObject({
      lat: -33.5,
      lon: 151,
    });
    const projected = textFile(['id,x,y,time,rain_mm', `7,500000,0,${first},1`, `7,500000,0,${second},2`]);
    await expect(readGauges([projected])).rejects.toMatchObject(question('fileCrs'));
    expect((await readGauges([projected], { fileCrs: 'EPSG:32633' })).gauges[0].lon).toBeCloseTo(15, 9);
  });

  it('asks for an encoding that is not Western', async () => {
    const bytes = Buffer.from(`name,lat,lon,time,rain_mm\n\xd1\xee\xf7\xe8,43,39,${first},1\n`, 'latin1');
    await expect(readGauges([{ name: 'table.csv', bytes }])).rejects.toMatchObject(question('encoding'));
    const { gauges } = await readGauges([{ name: 'table.csv', bytes }], {
      encoding: 'cp1251',
      interval: '5',
    });
    expect(gauges[0].name).toBe('Сочи');
  });

  it('does not add up a running total', async () => {
    const file = single('time,rain_mm', everyTenMinutes([0, 1, 1, 1.5, 1.5, 4, 4, 4, 4.2]));
    await expect(readGauges([file])).rejects.toMatchObject(question('readings'));
    const [gauge] = (await readGauges([file], { readings: 'running-total' })).gauges;
    expect([...gauge.depthsMm]).toEqual([1, 0, 0.5, 0, 2.5, 0, 0, 0.2]);
  });
});

describe('intervals', () => {
  it('leaves out what was not measured, and never calls it dry', async () => {
    const rows = everyTenMinutes([1, '', 'NA', -9999, 999.9, '#N/A', -1, 5000, 0, 'absent', 2]).toSpliced(
      9,
      1,
    );
    const [gauge] = (await readGauges([single('time,rain_mm', rows)])).gauges;
    expect([...gauge.depthsMm]).toEqual([1, 0, 2]);
    expect([...gauge.startsMs].map((ms) => (ms - START_MS) / 60_000)).toEqual([-10, 70, 90]);
    expect([...gauge.endsMs].map((ms) => (ms - START_MS) / 60_000)).toEqual([0, 80, 100]);
  });

  it.each(['oldest', 'newest'])('reads the hour that repeats in autumn, %s first', async (order) => {
    const rows = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map(
      (clock, step) => `2021-10-31 ${clock},${(step * 5) % 6}`,
    );
    const file = single('time,rain_mm', order === 'oldest' ? rows : rows.toReversed());
    await expect(readGauges([file])).rejects.toMatchObject({ option: 'timeZone' });
    const [gauge] = (await readGauges([file], { timeZone: 'Europe/Berlin' })).gauges;
    expect([...gauge.depthsMm]).toEqual([0, 5, 4, 3, 2, 1]);
    expect([...gauge.endsMs]).toEqual(rows.map((_, step) => Date.UTC(2021, 9, 30, 23, 30 + 30 * step)));
  });

  it('takes the interval from its column where only wet intervals are listed', async () => {
    const [gauge] = (await readGauges([single('time,rain_mm,interval_min', everyTenMinutes(['1,5', '2,5']))]))
      .gauges;
    expect([...gauge.startsMs].map((ms) => (ms - START_MS) / 60_000)).toEqual([-5, 5]);
  });

  it('does not take a last gauge called Max for a summary', async () => {
    const { gauges } = await readGauges([textFile(long().map((line) => line.replace('Nord', 'Max')))]);
    expect(gauges.map(({ depthsMm }) => depthsMm.length)).toEqual([3, 3]);
  });

  it('follows a change of interval', async () => {
    const minutes = [...Array(8).keys()]
      .map((step) => step * 15)
      .concat([...Array(12).keys()].map((step) => 110 + step * 5));
    const rows = minutes.map(
      (minute, step) => `${new Date(START_MS + minute * 60_000).toISOString()},${step % 2}`,
    );
    const [gauge] = (await readGauges([single('time,rain_mm', rows)])).gauges;
    const lengths = [...gauge.endsMs].map((end, step) => (end - gauge.startsMs[step]) / 60_000);
    expect(lengths).toEqual([...Array(8).fill(15), ...Array(12).fill(5)]);
  });
});

describe('faults', () => {
  it.each([
    [long().with(2, 'Åby,57.5,11.25,2021-02-30T00:00:00Z,1'), /line 3: .*not a date that exists/],
    [long().with(2, 'Åby,57.5,11.25,soon,1'), /line 3: "soon" is not a date/],
    [long().with(2, `Åby,57.5,11.25,${ISO[1]},2,54`), /line 3 has more values/],
    [long().with(2, `"Åby,57.5,11.25,${ISO[1]},2`), /line 3: a quotation mark/],
    [['time,Åby,Nord', ...wideRows], /no position is known .* second file/],
    [['time,Gauge 1,Gauge 2', ...wideRows], /no position is known .* second file/],
    [positions, /add the file of readings/],
    [long().slice(1), /no header/],
  ])('%# names the file and the cause', async (lines, cause) => {
    await expect(readGauges([textFile(lines)])).rejects.toThrow(new RegExp(`^table.csv: .*${cause.source}`));
  });

  it('tells a document to be saved as CSV', async () => {
    const bytes = zipSync({ '[Content_Types].xml': new Uint8Array(9) });
    await expect(readGauges([{ name: 'rain.xlsx', bytes }])).rejects.toThrow(/rain.xlsx: .*as CSV/);
  });

  it('warns of a gauge without a position', async () => {
    const { gauges, warnings } = await readGauges([
      textFile(['time,Åby,Süd', ...wideRows]),
      textFile(positions),
    ]);
    expect([gauges.length, warnings]).toEqual([1, [expect.stringContaining('"Süd"')]]);
  });
});

describe.skipIf(!hasRealData)('real files', () => {
  const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b);
  const columnSum = (bytes: Uint8Array, pattern: RegExp) =>
    sum(Array.from(new TextDecoder().decode(bytes).matchAll(pattern), (match) => Number(match[1])));

  it('reads Gothenburg with no options', async () => {
    const file = dataFile('gauges/gothenburg-5min.csv');
    const { gauges, warnings } = await readGauges([file]);
    expect([gauges.length, warnings, gauges[0].startsMs[0]]).toEqual([10, [], Date.UTC(2015, 6, 22)]);
    expect(sum(gauges.map(({ depthsMm }) => sum(depthsMm)))).toBeCloseTo(
      columnSum(file.bytes, /Z,([\d.]+)/g),
      6,
    );
  });

  it("reads SMHI's export, placed by its title block", async () => {
    const file = dataFile('gauges/smhi-karlskrona.csv');
    const [gauge] = (await readGauges([file])).gauges;
    expect(gauge).toMatchObject({ name: expect.stringMatching(/^Karlskrona/), lat: 56.1498, lon: 15.5921 });
    expect(sum(gauge.depthsMm)).toBeCloseTo(columnSum(file.bytes, /:00;([\d.]+);G/g), 6);
  });

  it('asks how long a single reading of each German gauge covers', async () => {
    const file = dataFile('gauges/radolan_rain_gauge_data.csv');
    await expect(readGauges([file])).rejects.toMatchObject({ option: 'interval' });
    expect((await readGauges([file], { interval: '60' })).gauges).toHaveLength(1142);
  });
});
