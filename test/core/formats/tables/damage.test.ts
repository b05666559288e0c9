import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { readPlaces } from '../../../../src-core/formats/places/index.ts';
import { readSoundings } from '../../../../src-core/formats/tables/soundings/index.ts';
import { InputError } from '../../../../src-core/model/errors.ts';
import type { LatLon } from '../../../../src-core/model/grid.ts';
import type { NamedBytes } from '../../../../src-core/model/scan.ts';
import {
  IGRA_SOUNDING,
  shapefile,
  SPC_SOUNDING,
  square,
  textFile,
  WYOMING_LISTING,
} from '../../../support/table-files.ts';

const isOnEarth = ({ lat, lon }: LatLon) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

const SOUND = {
  gauges: async (files: NamedBytes[]) =>
    (await readGauges(files)).gauges.every(
      ({ startsMs, endsMs, depthsMm, ...at }) =>
        isOnEarth(at) &&
        depthsMm.every(
          (mm, step) =>
            mm >= 0 && mm < Infinity && endsMs[step] > startsMs[step] && !(startsMs[step] < endsMs[step - 1]),
        ),
    ),
  soundings: async ([file]: NamedBytes[]) =>
    (await readSoundings(file)).every(
      ({ levels, timeMs }) =>
        !Number.isNaN(timeMs) &&
        levels.every(
          ({ altitudeM, wind, temperatureC, humidityPercent }, level) =>
            altitudeM > (level ? levels[level - 1].altitudeM : -Infinity) &&
            Number.isFinite((wind?.uMs ?? 0) + (temperatureC ?? 0) + (humidityPercent ?? 0)),
        ),
    ),
  places: async (files: NamedBytes[]) =>
    (await readPlaces(files)).places.every((place) =>
      place.kind === 'point'
        ? isOnEarth(place)
        : place.polygons
            .flat()
            .every((ring) => ring.length > 3 && ring.every(([lon, lat]) => isOnEarth({ lat, lon }))),
    ),
};

const times = ['10:00', '10:05', '10:10', '10:15'];
const PRJ =
  'PROJCS["a",GEOGCS["b",DATUM["D_OSGB_1936",SPHEROID["c",6377563.396,299.3249646]],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",-2],PARAMETER["Latitude_Of_Origin",49],UNIT["Meter",1]]';
const basins = shapefile(
  5,
  { Upper: [square(0, 4e5, 900), square(100, 400_100, 50)], Lower: [square(2e3, 4e5, 900)] },
  PRJ,
);

const SAMPLES: [string, keyof typeof SOUND, NamedBytes[]][] = [
  [
    'long gauges',
    'gauges',
    [
      textFile([
        'Time zone: Europe/Oslo',
        'id;lat;lon;date;time;rain (mm)',
        ...times.map((time) => `"A";57,5;11,5;24.07.2021;${time};0,2`),
      ]),
    ],
  ],
  [
    'wide gauges',
    'gauges',
    [
      textFile(['time,A,B', ...times.map((time) => `2021-07-24T${time}Z,0.1,1`)]),
      textFile(['# EPSG:3006', 'id,x,y', 'A,320000,6400000', 'B,330000,6400000']),
    ],
  ],
  ['Wyoming', 'soundings', [textFile(WYOMING_LISTING)]],
  ['SPC', 'soundings', [textFile(SPC_SOUNDING)]],
  ['IGRA', 'soundings', [textFile(IGRA_SOUNDING)]],
  [
    'a sounding table',
    'soundings',
    [
      textFile([
        'time,hPa,height_m,temp_C,rh,dir,kt speed',
        '2021-07-24,975,300,20,50,270,10',
        '2021-07-24,900,1000,14,60,180,20',
      ]),
    ],
  ],
  [
    'GeoJSON',
    'places',
    [
      textFile(
        JSON.stringify({
          type: 'Feature',
          properties: { name: 'A' },
          geometry: { type: 'Polygon', coordinates: [square(10, 50, 1)] },
        }),
      ),
    ],
  ],
  ['a shapefile', 'places', basins],
  [
    'a zipped shapefile',
    'places',
    [
      {
        name: 'a.zip',
        bytes: zipSync(Object.fromEntries(basins.map(({ name, bytes }) => [name, bytes])), {
          mtime: '2021-01-01',
        }),
      },
    ],
  ],
];

const anyByte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0159,;."-\n e[]')));
const place = fc.noBias(fc.nat(1 << 20));

it.each(SAMPLES)(
  '%s, cut or corrupted, gives sound values or one line that names a file',
  async (_, reader, files) => {
    expect(await SOUND[reader](files)).toBe(true);
    const damage = fc.asyncProperty(
      place,
      fc.option(place, { freq: 2 }),
      fc.array(fc.tuple(place, anyByte), { maxLength: 4 }),
      async (which, cut, edits) => {
        const victim = files[which % files.length];
        const bytes = victim.bytes.slice(0, cut === null ? undefined : cut % victim.bytes.length);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        const outcome = await SOUND[reader](
          files.map((file) => (file === victim ? { ...file, bytes } : file)),
        ).catch((error) => {
          if (!(error instanceof InputError)) throw error;
          return !error.message.includes('\n') && files.some(({ name }) => error.message.startsWith(name));
        });
        expect(outcome).toBe(true);
      },
    );
    await fc.assert(damage, { seed: 20, numRuns: 250 });
  },
);
