// Made-up readings in the layouts of real exports.

import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { readingsOf } from '../../../support/gauge-files.ts';
import { textFile } from '../../../support/table-files.ts';

const HERE = { gaugePosition: '50,8' };
const tabs = (lines: string[]) => lines.map((line) => line.replaceAll('|', '\t'));
const usgsSite = (site: number, zone: string, values: string[]) => [
  `# Data provided for site ${site}`,
  `agency_cd|site_no|datetime|tz_cd|${site}_00065|${site}_00065_cd|${site}1_00045|${site}1_00045_cd`,
  '5s|15s|20d|6s|14n|10s|14n|10s',
  ...values.map((value, k) => `USGS|${site}|2024-01-15 14:${15 + 15 * k}|${zone}|3.2|P|${value}|P`),
];
const synoptic = (heading: string, rows: string[]) => [
  `Station_ID,Date_Time,precip_accum_24_hour_set_1,${heading}`,
  ',,Inches,Inches',
  ...rows.map((row) => `ZZ1,${row}`),
];

const CASES: [string, string[], object, string[]][] = [
  [
    'LCD version 2, in millimetres, among summaries',
    [
      'STATION,DATE,REPORT_TYPE,HourlyPrecipitation,DailyPrecipitation,WindEquipmentChangeDate',
      ...['00:00:00,SOD,,9.9', '00:54:00,FM-15,1.5,', '01:00:00,FM-12,7,', '01:54:00,FM-15,0.3,'].map(
        (row) => `USW00099999,2024-06-15T${row},3/26/2007`,
      ),
    ],
    { timeZone: 'America/Chicago' },
    ['06-15 05:54..06-15 06:54 1.5', '06-15 06:54..06-15 07:54 0.3'],
  ],
  [
    'an airport that reports three times an hour, and restarts at the last',
    [
      'station,valid,p01m',
      ...['20:15,1', '20:35,2', '20:55,3', '21:15,0.5', '21:35,0.5', '21:55,1'].map(
        (row) => `ZZA,2024-06-15 ${row}`,
      ),
    ],
    {},
    ['06-15 19:55..06-15 20:55 3', '06-15 20:55..06-15 21:55 1'],
  ],
  [
    "Synoptic's finest column that has readings, in Central time",
    synoptic('precip_accum_fifteen_minute_set_1', [
      '01/05/2024 14:15 CST,1.0,0.1',
      '01/05/2024 14:30 CST,1.2,0.2',
    ]),
    {},
    ['01-05 20:00..01-05 20:15 2.54', '01-05 20:15..01-05 20:30 5.08'],
  ],
  [
    'USGS, with a code for broken equipment',
    tabs(usgsSite(11, 'CST', ['0.10', 'Eqp', '0.00'])),
    {},
    ['01-15 20:00..01-15 20:15 2.54', '01-15 20:30..01-15 20:45 0'],
  ],
  [
    'Davis in inches, with a twelve-hour clock',
    [
      '                  Temp                 Rain',
      '  Date    Time     Out    Bar    Rain  Rate',
      ' 6/15/24  9:30p   65.0  29.91  0.01   0.0',
      ' 6/15/24 10:00p   65.0  29.91  0.20   1.1',
    ],
    {},
    ['06-15 21:00..06-15 21:30 0.254', '06-15 21:30..06-15 22:00 5.08'],
  ],
  [
    "Weather Underground's day file, past midnight",
    [
      'Time,TemperatureF,HourlyPrecipIn,dailyrainin,DateUTC<br>',
      ...[
        '15 23:50:00,60,0.3,0.50,2024-06-16 03:50',
        '15 23:55:00,60,0.3,0.60,2024-06-16 03:55',
        '16 00:00:00,60,0.3,0.01,2024-06-16 04:00',
      ].flatMap((row) => [`2024-06-${row}:00,`, '<br>']),
    ],
    {},
    ['06-16 03:50..06-16 03:55 2.54', '06-16 03:55..06-16 04:00 0.254'],
  ],
  [
    'a Campbell table of many columns',
    [
      '"TOA5","Mill","CR300","1","CR300.Std","CPU:met.CR300","2","Hourly"',
      '"TIMESTAMP","RECORD","DewPoint_Avg","Rain_24h","Rain_mm_Tot","Rain_in_Tot"',
      '"TS","RN","Deg C","mm","mm","inch"',
      '"","","Avg","Smp","Tot","Tot"',
      ...['20:00:00",1,9.5,3,2.54,0.1', '21:00:00",2,9.7,3,"NAN","NAN"'].map((row) => `"2024-06-15 ${row}`),
    ],
    {},
    ['06-15 19:00..06-15 20:00 2.54'],
  ],
  [
    'a HOBO station that logs depths at even steps',
    [
      '"#","Date Time, GMT+02:00","Rain, mm (LGR S/N: 1)"',
      '1,06/15/24 08:00:00 PM,0.4',
      '2,06/15/24 08:15:00 PM,0.0',
    ],
    {},
    ['06-15 17:45..06-15 18:00 0.4', '06-15 18:00..06-15 18:15 0'],
  ],
  [
    "KNMI's hand-read gauges, from 08:00",
    [
      'RD = rain in millimeters, times ten',
      'SX = snow cover at 08.00',
      'code 1 is 1 cm',
      'code 997 is broken cover',
      '',
      'STN,YYYYMMDD,   RD,   SX,',
      '999,20240615,  105,     ,',
    ],
    {},
    ['06-14 08:00..06-15 08:00 10.5'],
  ],
  [
    "DWD's day, to the next morning",
    ['STATIONS_ID;MESS_DATUM;QN_6;  RS; RSF;eor', ' 9;20240615; 1; 4.2; 6;eor'],
    {},
    ['06-15 05:50..06-16 05:50 4.2'],
  ],
  [
    "SMHI's day, which starts a second late",
    [
      'Från Datum Tid (UTC);Till Datum Tid (UTC);Representativt dygn;Nederbördsmängd;Kvalitet',
      '2024-06-15 06:00:01;2024-06-16 06:00:00;2024-06-15;2.4;G',
    ],
    {},
    ['06-15 06:00..06-16 06:00 2.4'],
  ],
  [
    'CEMADEN, silent for longer than its hourly report',
    [
      'codEstacao;nomeEstacao;datahora;valorMedida',
      ...['18:00:00.0;0,2', '18:20:00.0;1,0', '21:00:00.0;0,0'].map((row) => `9A;Olmo;2024-06-15 ${row}`),
    ],
    {},
    [
      '06-15 17:50..06-15 18:00 0.2',
      '06-15 18:00..06-15 18:10 0',
      '06-15 18:10..06-15 18:20 1',
      '06-15 20:50..06-15 21:00 0',
    ],
  ],
  [
    "tips under the gauge's name, beside a flag",
    tabs([
      'Rainfall [millimeter]|Undefined',
      'Time|Mill_Lane|Flag',
      ...['01:22', '02:14', '02:59', '07:49'].map((time) => `2024-06-15 20:${time}|0.2|0`),
    ]),
    {},
    ['06-15 20:00..06-15 20:05 0.6', '06-15 20:05..06-15 20:10 0.2'],
  ],
  [
    'a measure whose heading mentions the station',
    [
      'Data;Hora UTC;PRECIPITAÇÃO (mm);PRESSAO AO NIVEL DA ESTACAO (mB)',
      '2024/06/15;2000 UTC;,2;935,4',
      '2024/06/15;2100 UTC;1;935,1',
    ],
    {},
    ['06-15 19:00..06-15 20:00 0.2', '06-15 20:00..06-15 21:00 1'],
  ],
  [
    'days, without the sum of several',
    [
      'Date,Rainfall (mm),Period of the rainfall (days)',
      '2024-06-14,1,1',
      '2024-06-15,2,1',
      '2024-06-16,,',
      '2024-06-17,9,2',
    ],
    { stamp: 'start' },
    ['06-14 00:00..06-15 00:00 1', '06-15 00:00..06-16 00:00 2'],
  ],
  [
    "Météo-France's days, to the next morning",
    ['NUM_POSTE;NOM_USUEL;AAAAMMJJ;RR;QRR', '99001001;ICI;20240615;2.5;1'],
    {},
    ['06-15 06:00..06-16 06:00 2.5'],
  ],
  [
    "MeteoSwiss's days, to the next morning",
    ['station_abbr;reference_timestamp;tre200d0;rre150d0', 'ZZZ;05.06.2024 00:00;15;2.5'],
    {},
    ['06-05 06:00..06-06 06:00 2.5'],
  ],
  [
    "the Bureau of Meteorology's days, to nine in the morning",
    [
      'Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres)',
      'X,099999,2024,06,15,2.5',
    ],
    { timeZone: 'Australia/Perth' },
    ['06-14 01:00..06-15 01:00 2.5'],
  ],
  [
    "MIDAS's hours, without the sum of twelve",
    [
      'ob_end_time,id,ob_hour_count,met_domain_name,src_id,prcp_amt,prcp_dur',
      '2024-06-15 21:00:00,1,1,SREW,9,2.5,NA',
      '2024-06-15 21:00:00,1,12,NCM,9,7,NA',
    ],
    {},
    ['06-15 20:00..06-15 21:00 2.5'],
  ],
  [
    "GHCN-Daily's tenths",
    ['STATION,DATE,PRCP,PRCP_ATTRIBUTES', 'ZZ1,2024-06-15,25,E', 'ZZ1,2024-06-16,0,E'],
    { stamp: 'start' },
    ['06-15 00:00..06-16 00:00 2.5', '06-16 00:00..06-17 00:00 0'],
  ],
  [
    'a heading that says standard time, in a region with summer time',
    ['Date/Time (LST),Precip. Amount (mm)', '2024-06-15 10:00,2.5', '2024-06-15 11:00,0'],
    { timeZone: 'America/Toronto' },
    ['06-15 14:00..06-15 15:00 2.5', '06-15 15:00..06-15 16:00 0'],
  ],
  [
    'a zone in a small table above the readings',
    [
      'elevation,utc_offset_seconds,timezone,abbreviation',
      '38.0,7200,Europe/Berlin,GMT+2',
      '',
      'time,rain (mm)',
      '2024-06-15T10:00,2.5',
      '2024-06-15T11:00,0',
    ],
    {},
    ['06-15 07:00..06-15 08:00 2.5', '06-15 08:00..06-15 09:00 0'],
  ],
  [
    'a date in three Finnish columns',
    [
      'Havaintoasema,Vuosi,Kuukausi,Päivä,Aika [UTC],Sademäärä [mm]',
      'Koe,2024,6,15,10:00,2.5',
      'Koe,2024,6,15,11:00,0',
    ],
    {},
    ['06-15 09:00..06-15 10:00 2.5', '06-15 10:00..06-15 11:00 0'],
  ],
  [
    'whole numbers after the seconds, which are no fractions of them',
    ['time,rain_mm', '2024-06-15 10:00:00,3', '2024-06-15 11:00:00,0'],
    {},
    ['06-15 09:00..06-15 10:00 3', '06-15 10:00..06-15 11:00 0'],
  ],
];

it.each([
  ['Tid(norsk normaltid);Nedbør', '15.06.2024 10:00;1', '15.06.2024 11:00;0'],
  ['Aika [Paikallinen aika];Sademäärä', '15.06.2024 10:00;1', '15.06.2024 11:00;0'],
  ['STATION_ID,SENSOR_NUMBER,SENSOR_TYPE,DATE TIME,OBS DATE,VALUE', 'ZZZ,45,PPT INC,20240615 1000,,0.1'],
])('asks for the zone of %s', async (...lines) => {
  await expect(readGauges([textFile(lines)], HERE)).rejects.toThrow('--time-zone');
});

it('warns that a bare date may not run from midnight', async () => {
  const file = textFile(['date,rain_mm', '2024-06-15,2.5', '2024-06-16,0']);
  const { warnings } = await readGauges([file], { ...HERE, stamp: 'start' });
  expect(warnings.join()).toContain('midnight to midnight');
});

it.each(CASES)('%s', async (_, lines, options, readings) => {
  expect((await readGauges([textFile(lines)], { ...HERE, ...options })).gauges.map(readingsOf)).toEqual([
    readings,
  ]);
});

it('reads every site of a USGS download', async () => {
  const readings = textFile(
    tabs([...usgsSite(11, 'EST', ['0.10', '0.00']), ...usgsSite(12, 'EST', ['0.00', '0.20', '0.00'])]),
  );
  const sites = textFile(
    tabs(['site_no|station_nm|dec_lat_va|dec_long_va', '11|Elm|39|-77', '12|Oak|38|-76']),
  );
  const { gauges } = await readGauges([readings, sites]);
  expect(gauges.map(({ name, depthsMm }) => [name, ...depthsMm])).toEqual([
    ['Elm', 2.54, 0],
    ['Oak', 0, 5.08, 0],
  ]);
});

it("places KNMI's stations by the list above the readings", async () => {
  const lines = [
    '# STN  LON(east)  LAT(north)  ALT(m)  NAME',
    '# 998  5.180  52.100  1.90  De Olm',
    '# 999  3.596  51.442  8.00  Eik',
    '# STN,YYYYMMDD,   RH',
    '998,20240615,   58',
    '999,20240615,   -1',
  ];
  expect(
    (await readGauges([textFile(lines)])).gauges.map((gauge) => [
      gauge.name,
      gauge.lat,
      ...readingsOf(gauge),
    ]),
  ).toEqual([
    ['De Olm', 52.1, '06-15 00:00..06-16 00:00 5.8'],
    ['Eik', 51.442, '06-15 00:00..06-16 00:00 0'],
  ]);
});

it("reads DWD's archive whole, at the station's present position", async () => {
  const members = {
    'Metadaten_Geraete_00009.txt': ['Stations_ID;Geraetetyp', '9;Pluvio'],
    'Metadaten_Geographie_00009.txt': [
      'Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname',
      '9;40;50.5;8.5;19500101;19991231;Ulme',
      '9;44;50.6;8.6;20000101;        ;Ulme',
    ],
    'produkt_rr_stunde.txt': [
      'STATIONS_ID;MESS_DATUM;QN_8;  R1;RS_IND;WRTR;eor',
      '9;2024061520;3;1.5;1;6;eor',
      '9;2024061521;3;-999;-999;-999;eor',
    ],
  };
  const bytes = zipSync(
    Object.fromEntries(Object.entries(members).map(([name, lines]) => [name, textFile(lines).bytes])),
  );
  const [gauge] = (await readGauges([{ name: 'stundenwerte.zip', bytes }])).gauges;
  expect([gauge.name, gauge.lat, ...readingsOf(gauge)]).toEqual([
    'Ulme',
    50.6,
    '06-15 19:00..06-15 20:00 1.5',
  ]);
});

it("does not take a European airport's zeros for dry weather", async () => {
  const file = textFile(['station,valid,p01i', 'EZZZ,2024-06-15 20:25,0.00', 'EZZZ,2024-06-15 21:25,0.00']);
  await expect(readGauges([file], HERE)).rejects.toThrow(/every reading is missing.*send no rain/);
});

it('asks for the unit of Davis readings that could be either', async () => {
  const file = textFile([
    'Date,Time,Bar,Rain,Rate',
    '2024-06-15,20:00,1000,0.25,1',
    '2024-06-15,20:30,1000,0.40,1',
  ]);
  await expect(readGauges([file], HERE)).rejects.toMatchObject({ option: 'rainUnit' });
});
