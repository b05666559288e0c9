import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planScans, readPlanned, readScans, surveyFile } from '../../../src-core/formats/intake/index.ts';
import type { ScanPart } from '../../../src-core/formats/intake/index.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { NamedBytes, Volume } from '../../../src-core/model/scan.ts';
import { SEEDED } from '../../support/damage.ts';
import { nexrad2File } from '../../support/nexrad2-file.ts';
import { odimFile } from '../../support/odim-files.ts';
import type { OdimSpec } from '../../support/odim-files.ts';
import { tar } from '../../support/packers.ts';
import { cutTo } from '../../support/read-volume.ts';
import { dataFile, dataFolder, hasRealData } from '../../support/real-data.ts';

const options = { site: null };
const open = async (files: NamedBytes[]) =>
  (await readScans(files, options)) as { scans: Volume[]; rejected: unknown[] };
const layout = ({ site, timeMs, sweeps }: Volume) => {
  const turns = sweeps.map(
    ({ elevationDeg, moments }) =>
      `${elevationDeg}:${Object.values(moments)
        .map((m) => m.quantity)
        .sort()}`,
  );
  return `${site.id} ${isoTime(timeMs).slice(11, 19)} ${turns.join(' ')}`;
};

/** One quantity at each `[elevation, hhmmss]`. */
const odim = (quantity: string, sweeps: [number, string][], more: OdimSpec = {}) =>
  odimFile({
    name: `${quantity}-${sweeps[0][1]}.h5`,
    datasets: sweeps.map(([elangle, starttime]) => ({
      where: { elangle },
      what: { starttime, endtime: starttime },
      data: [{ what: { quantity } }],
    })),
    ...more,
  });

describe('cycles of a file per sweep', () => {
  /** Each cycle takes 5 minutes, and starts at an odd time. */
  const partsOf = (cycles: number[][], moments: ('reflectivity' | 'velocity')[]) =>
    cycles.flatMap((elevations, cycle) =>
      elevations.flatMap((elevationDeg, step) =>
        moments.map((moment): ScanPart => {
          const timeMs = 1e12 + cycle * 300_000 + step * 28_000;
          const site = { id: 'x', lat: 50, lon: 8, altitudeM: 0 };
          const file = `${cycle} ${step} ${moment}`;
          const sweeps = [{ elevationDeg, startMs: timeMs, moments: [moment] }];
          return {
            kind: 'sweeps',
            format: 'f',
            site,
            timeMs,
            sweeps,
            file,
            label: file,
            digest: file,
            member: 0,
            index: 0,
            count: 1,
          };
        }),
      ),
    );
  const german = [5.5, 4.5, 3.5, 2.5, 1.5, 0.5, 8, 12, 17, 25];

  test.each([
    [
      'upwards',
      [
        [0.5, 1.5, 4, 9],
        [0.5, 1.5, 4, 9],
        [0.5, 1.5],
      ],
    ],
    [
      'downwards, with changing tops',
      [
        [8, 3.6, 1.6, 0.4],
        [6, 2.6, 1.6, 0.4],
        [8, 3.6, 1.6, 0.4],
      ],
    ],
    ['down and then up', [german, german]],
    [
      'from the middle of a cycle',
      [
        [4, 9],
        [0.5, 1.5, 4, 9],
        [0.5, 1.5, 4, 9],
      ],
    ],
    [
      'with a lost lowest sweep',
      [
        [0.5, 1.5, 4],
        [1.5, 4],
        [0.5, 1.5, 4],
      ],
    ],
  ])('are found in any order when scanned %s', (_, cycles) => {
    const parts = partsOf(cycles, ['reflectivity', 'velocity']);
    const expected = cycles.map((_, cycle) =>
      parts
        .map(({ file }) => file)
        .filter((file) => file.startsWith(`${cycle} `))
        .sort(),
    );
    const shuffled = fc.shuffledSubarray([...parts, ...parts], { minLength: 2 * parts.length });
    const property = fc.property(shuffled, (given) => {
      expect(planScans(given).plans.map((plan) => plan.parts.map(({ file }) => file).sort())).toEqual(
        expected,
      );
    });
    fc.assert(property, { ...SEEDED, numRuns: 10 });
  });

  test('keep their key when another moment arrives', () => {
    const keys = (parts: ScanPart[]) => planScans(parts).plans.map(({ key }) => key);
    const alone = keys(partsOf([german, german], ['reflectivity']));
    expect(new Set(alone).size).toBe(2);
    expect(keys(partsOf([german, german], ['velocity', 'reflectivity']))).toEqual(alone);
  });
});

describe('assembly', () => {
  const first: [number, string][] = [
    [1.5, '120000'],
    [0.5, '120030'],
  ];
  const second: [number, string][] = [
    [1.5, '120500'],
    [0.5, '120530'],
  ];

  test('joins a file per moment, by place rather than name, at the time of the lowest sweep', async () => {
    const velocity = odim('VRADH', first, { what: { source: 'WMO:01234' }, how: { NI: 13 } });
    const { scans, rejected } = await open([
      velocity,
      odim('DBZH', second),
      odim('RHOHV', first),
      odim('DBZH', first),
    ]);
    expect(scans.map(layout)).toEqual([
      'xxtst 12:00:30 0.5:DBZH,RHOHV,VRADH 1.5:DBZH,RHOHV,VRADH',
      'xxtst 12:05:30 0.5:DBZH 1.5:DBZH',
    ]);
    expect([scans[0].sweeps[0].nyquistMs, rejected]).toEqual([13, []]);
  });

  test('gives a velocity volume scanned afterwards to the reflectivity before it, as sweeps of its own', async () => {
    const after = odim('VRADH', [
      [0.5, '120100'],
      [1.5, '120130'],
    ]);
    const { scans } = await open([odim('DBZH', second), after, odim('DBZH', first)]);
    expect(layout(scans[0])).toBe('xxtst 12:00:30 0.5:DBZH 0.5:VRADH 1.5:DBZH 1.5:VRADH');
  });

  test('prefers filtered reflectivity, and drops the warnings of the other', async () => {
    const filtered = odim('DBZH', first);
    expect(await open([odim('TH', first), filtered])).toEqual(await open([filtered]));
  });

  test('keeps radars apart', async () => {
    const other = odim('DBZH', first, { what: { source: 'NOD:xxoth' }, where: { lat: 59 } });
    expect((await open([odim('DBZH', first), other])).scans.map(({ site }) => site.id)).toEqual([
      'xxoth',
      'xxtst',
    ]);
  });

  test('says which file is left out where two radars share a name and a time', async () => {
    const files = [odim('DBZH', first), { ...odim('DBZH', first, { where: { lat: 59 } }), name: 'north.h5' }];
    const { scans, rejected } = await open(files);
    const [kept, lost] = scans[0].site.lat === 59 ? files.toReversed() : files;
    expect([scans.length, rejected]).toEqual([
      1,
      [{ file: lost.name, reason: expect.stringContaining(`${kept.name} has the same time and radar name`) }],
    ]);
  });

  test('refuses velocity alone, and says what to add', async () => {
    const { scans, rejected } = await open([odim('VRADH', [[0.5, '150000']]), odim('DBZH', first)]);
    expect(scans).toHaveLength(1);
    expect(rejected).toEqual([
      { file: 'VRADH-150000.h5', reason: expect.stringMatching(/add the reflectivity file/) },
    ]);
  });

  test('counts copies once, and takes the whole one over one cut off', async () => {
    const whole = nexrad2File();
    const copies = [0.5, 0.6, 0.7, 0.8, 0.9].map((share) => cutTo(whole, whole.bytes.length * share));
    expect(await open([...copies, whole, { ...whole, name: 'volume.001' }])).toEqual(await open([whole]));
  });

  test('counts a volume and its conversion once', async () => {
    const original = nexrad2File({ site: [58, 12, 100, 20], startMs: Date.UTC(2024, 5, 1, 12, 0, 30, 400) });
    expect(await open([odim('DBZH', first), original])).toEqual(await open([original]));
  });

  test('in three steps, through JSON and renamed files, gives the same scans', async () => {
    const files = [
      { name: 'a.tar', bytes: tar([odim('DBZH', second), odim('DBZH', first)]) },
      odim('VRADH', first),
    ];
    const surveys = await Promise.all(files.map((file) => surveyFile(file, options)));
    const { plans } = planScans<ScanPart>(JSON.parse(JSON.stringify(surveys.flatMap(({ parts }) => parts))));
    const stored = files.map(({ bytes }) => ({ name: 'stored', bytes })).reverse();
    const scans = [
      await readPlanned(plans[0], stored, options),
      await readPlanned(plans[1], stored, options),
    ];
    expect(scans).toEqual((await open(files)).scans);
    const lacking = await readPlanned(plans[0], [files[0]], options);
    expect(lacking.warnings.join()).toMatch(/partial: VRADH-120000.h5: it has changed or gone/);
  });
});

describe.skipIf(!hasRealData)('real files', () => {
  test('a folder of two radars, a file per sweep and a file per moment', async () => {
    const { scans, rejected } = await open(
      [...dataFolder('odim/avesnes'), ...dataFolder('odim/helchteren')].reverse(),
    );
    expect(rejected).toEqual([]);
    expect(scans.slice(2).map(({ sweeps }) => sweeps.map(({ elevationDeg }) => elevationDeg))).toEqual([
      [0.4, 1, 1.6, 3.6, 8],
      [0.4, 1, 1.6, 2.6, 6],
    ]);
    for (const { sweeps } of scans.slice(0, 2)) {
      expect(sweeps.map(({ moments }) => Object.keys(moments).length)).toEqual(Array(12).fill(3));
    }
  });

  test('Level III tilts and the CfRadial moments of Okinawa', async () => {
    const files = [...dataFolder('nexrad3'), ...dataFolder('cfradial')].filter(({ name }) =>
      /^KBMX.*_N\d|RJTD/.test(name),
    );
    const { scans } = await open(files);
    expect(scans.map(({ sweeps }) => sweeps.flatMap(({ moments }) => Object.keys(moments)).length)).toEqual([
      8, 2,
    ]);
  });

  test('whole Level II volumes are surveyed at their own time, and carry no warning', async () => {
    for (const file of [
      ...dataFolder('nexrad2/khtx'),
      dataFile('nexrad2/nexrad_level2_chunks_KLOT.tar.gz'),
    ]) {
      const { plans } = planScans((await surveyFile(file, options)).parts);
      expect(plans).toHaveLength(1);
      expect(await readPlanned(plans[0], [file], options)).toMatchObject({
        timeMs: plans[0].timeMs,
        warnings: [],
      });
    }
  });
});
