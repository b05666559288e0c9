import { describe, expect, it } from 'vitest';
import { readSoundings } from '../../../../src-core/formats/tables/soundings/index.ts';
import { dataFile, hasRealData } from '../../../support/real-data.ts';
import { IGRA_SOUNDING, SPC_SOUNDING, textFile, WYOMING_LISTING } from '../../../support/table-files.ts';

/** 10 knots from the west, then 20 from the south. Humidities are from a table of vapour pressures. */
async function expectPlanted(lines: string[], options = {}) {
  const [sounding, ...others] = await readSoundings(textFile(lines), options);
  const near = (value: number, digits = 0) => expect.closeTo(value, digits);
  expect(others).toEqual([]);
  expect(sounding.levels).toMatchObject([
    {
      altitudeM: near(300),
      temperatureC: near(20, 1),
      humidityPercent: near(52.7),
      wind: { uMs: near(5.14, 1), vMs: near(0, 1) },
    },
    {
      altitudeM: near(1000),
      temperatureC: near(14, 1),
      humidityPercent: null,
      wind: { uMs: near(0, 1), vMs: near(10.29, 1) },
    },
    { altitudeM: near(3100), temperatureC: near(-2, 1), humidityPercent: near(46.2), wind: null },
  ]);
  return sounding;
}

const ROWS = ['300,20,10,270,10', '1000,14,,180,20', '3100,-2,-12,,'];
const HEADER = 'height_m,temperature_C,dewpoint_C,direction,speed_kt';

describe('soundings as they are downloaded', () => {
  it.each([
    ['Wyoming text', WYOMING_LISTING],
    [
      'Wyoming HTML',
      [
        '<HTML>',
        `<H2>${WYOMING_LISTING[0]}</H2>`,
        '<PRE>',
        ...WYOMING_LISTING.slice(2, -2),
        '</PRE><H3>Station information and sounding indices</H3>',
      ],
    ],
    ['SPC', SPC_SOUNDING],
    ['SPC with decimal commas', SPC_SOUNDING.map((line) => line.replaceAll(',', ';').replaceAll('.', ','))],
    ['IGRA', IGRA_SOUNDING],
  ])('%s', async (_, lines) => {
    const sounding = await expectPlanted(lines);
    expect(sounding).toMatchObject({ timeMs: Date.UTC(2021, 1, 3, 12), warnings: [] });
    expect(sounding.levels.map(({ pressureHpa }) => pressureHpa)).toEqual([975, 900, 700]);
  });

  it('gives every ascent of a page or a table, by time', async () => {
    const earlier = WYOMING_LISTING.with(0, WYOMING_LISTING[0].replace('12Z', '00Z'));
    const table = [
      `time,${HEADER}`,
      ...['12', '00'].flatMap((hour) => ROWS.map((row) => `2021-02-03 ${hour}:00,${row}`)),
    ];
    for (const lines of [[...WYOMING_LISTING, ...earlier], table]) {
      const soundings = await readSoundings(textFile(lines));
      expect(soundings.map(({ timeMs, levels }) => [new Date(timeMs!).getUTCHours(), levels.length])).toEqual(
        [
          [0, 3],
          [12, 3],
        ],
      );
    }
  });
});

describe('a plain table', () => {
  it.each([
    ['clean', [HEADER, ...ROWS]],
    [
      'points of the compass',
      [
        HEADER.replace('direction', 'wind_deg'),
        ROWS[0].replace('270', 'W'),
        ROWS[1].replace('180', 's'),
        ROWS[2],
      ],
    ],
    [
      'camel case',
      ['heightM,temperatureC,dewPointC,uMs,vMs', '300,20,10,5.14,0', '1000,14,,0,10.29', ROWS[2]],
    ],
    ['top first', [HEADER, ...ROWS.toReversed()]],
    ['gap codes', [HEADER, ROWS[0], '1000,14,-9999,180,20', '3100,-2,-12,999,999.9']],
    [
      'German',
      [
        'Aufstieg 3',
        '',
        'Höhe [m];Temperatur [°C];Taupunkt [°C];Windrichtung;Windgeschwindigkeit [km/h]',
        '300,0;20,0;10;270;18,52',
        '1.000;14;;180;37,04',
        '3.100;−2;−12;;',
      ],
    ],
    [
      'feet, Fahrenheit and mph',
      [
        'Altitude,Temp,Dew Point,Wind Dir,Wind Speed',
        'ft,°F,°F,deg,mph',
        '984,68,50,270,11.5',
        '"3,281",57.2,,180,23',
        '"10,171",28.4,10.4,,',
      ],
    ],
    [
      'kelvin, fractions and components',
      ['z (km),T,RH,u,v', '0.3,293.15,0.527,5.14,0', '1,287.15,,0,10.29', '3.1,271.15,0.462,,'],
    ],
    [
      'feet that only the pressures show',
      [
        'P (H Pa),height,temp_C,rh,dir,sknt',
        '975,984,20,52.7,270,10',
        '900,3281,14,,180,20',
        '700,10171,-2,46.2,,',
      ],
    ],
  ])('%s', async (_, lines) => {
    await expectPlanted(lines);
  });

  it.each([
    ['windUnit', 'kt', [HEADER.replace('_kt', ''), ...ROWS]],
    ['heightUnit', 'm', [HEADER.replace('_m', ''), ...ROWS]],
    [
      'temperatureUnit',
      'F',
      [HEADER.replaceAll('_C', ''), '300,68,50,270,10', '1000,57.2,,180,20', '3100,28.4,10.4,,'],
    ],
    [
      'launchAltitude',
      '300',
      [HEADER.replace('_m', '_m_agl'), '0,20,10,270,10', '700,14,,180,20', '2800,-2,-12,,'],
    ],
  ])('asks for %s', async (option, answer, lines) => {
    await expect(readSoundings(textFile(lines))).rejects.toMatchObject({ name: 'AmbiguityError', option });
    await expectPlanted(lines, { [option]: answer });
  });

  it('finds heights from pressures', async () => {
    const [{ levels }] = await readSoundings(textFile(['pressure_Pa,temp_C', '100000,0', '50000,0']), {
      launchAltitude: '100',
    });
    // At 0 C, pressure halves in 287.05 * 273.15 / 9.80665 * ln 2 = 5542 m.
    expect(levels.map(({ altitudeM }) => altitudeM)).toEqual([100, expect.closeTo(5642, -0.5)]);
  });

  it.each([
    [['a,b', '1,2'], /not a Wyoming, SPC or IGRA sounding/],
    [[HEADER, ROWS[0]], /fewer than two levels/],
    [['hPa,height_m,temp_C', '900,1000,5', '950,1500,3', '500,5600,-20'], /pressure rises with height/],
  ])('refuses %j', async (lines, cause) => {
    await expect(readSoundings(textFile(lines))).rejects.toThrow(cause);
  });
});

describe.skipIf(!hasRealData)('real files', () => {
  it.each([
    ['14061619.OAX', '2014-06-16T19', 350, 23 * 0.5144],
    ['USM00070026-data.txt.zip', '2010-06-01T00', 12, 5.1],
    ['oun_uwyo.html', '2018-12-22T12', 345, 2 * 0.5144],
    ['snd_Darwin.txt', '2006-01-20T00', 30, 10 * 0.5144],
    ['uwyo_OUN_20230522_12Z.csv', '2023-05-22T11', 345, 0],
  ])('%s', async (name, hour, groundM, groundWindMs) => {
    const [{ timeMs, levels }] = await readSoundings(dataFile(`soundings/${name}`));
    expect([new Date(timeMs!).toISOString().slice(0, 13), levels[0].altitudeM]).toEqual([hour, groundM]);
    expect(Math.hypot(levels[0].wind!.uMs, levels[0].wind!.vMs)).toBeCloseTo(groundWindMs, 2);
    expect(levels.at(-1)!.altitudeM).toBeGreaterThan(30_000);
  });
});
