import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readGauges } from '../../../../src-core/formats/tables/gauges/index.ts';
import { dataFile, dataPath, hasRealData } from '../../../support/real-data.ts';

const HERE = { gaugePosition: '38.94,-76.73' };
const at = (clock: string) => Date.parse(`2024-06-15T${clock}Z`);

/** The file, the options that it needs, and its rain between times that it covers without a gap. */
const LAYOUTS: [string, object, ...[string, string, number][]][] = [
  ['davis-downld02.txt', HERE, ['20:00', '21:00', 2.4]],
  ['counter-one-rise.csv', {}, ['20:00', '20:35', 0], ['20:35', '20:40', 0.5]],
  ['counter-since-midnight.csv', {}, ['20:00', '21:00', 4.5]],
  ['synoptic-one-hour.csv', {}, ['20:00', '21:00', 5]],
  ['synoptic-one-hour.csv', { interval: '5' }, ['20:00', '21:00', 5]],
  ['tips-same-minute.csv', HERE, ['20:10', '20:20', 2]],
  ['tips-seconds.csv', HERE, ['20:10', '20:15', 1.2], ['20:15', '20:50', 0.6]],
  ['hobo-events.csv', { ...HERE, tipSize: '0.2' }, ['20:00', '20:10', 0], ['20:10', '21:00', 1.2]],
  ['knmi-uurgeg.txt', HERE, ['19:00', '20:00', 0], ['20:00', '22:00', 4.9]],
  ['iem-asos.csv', {}, ['19:51', '20:51', 6.35], ['20:51', '21:51', 1.016]],
  ['noaa-lcd.csv', { timeZone: '-05:00' }, ['19:51', '20:51', 6.35], ['20:51', '22:51', 1.016]],
  ['noaa-lcd.csv', { timeZone: 'America/New_York' }, ['19:51', '20:51', 6.35], ['20:51', '21:51', 1.016]],
  ['cemaden.csv', {}, ['18:00', '20:20', 0], ['20:20', '20:40', 4.6], ['20:40', '22:00', 0]],
  ['dew-point-column.csv', {}, ['20:00', '21:00', 7]],
  ['dew-point-wunderground.csv', HERE, ['20:00', '20:25', 2.54]],
];

describe.skipIf(!hasRealData)('the layouts of loggers and services', () => {
  const read = (name: string, options = {}) => readGauges([dataFile(`gauge-layouts/${name}`)], options);

  it.each(LAYOUTS)('%s with %j', async (name, options, ...periods) => {
    const { gauges } = await read(name, options);
    expect(gauges).toMatchObject([{ lat: 38.94, lon: -76.73 }]);
    const readings = Array.from(gauges[0].depthsMm, (mm, k) => [
      gauges[0].startsMs[k],
      gauges[0].endsMs[k],
      mm,
    ]);
    for (const [from, to, mm] of periods) {
      const within = readings.filter(([start, end]) => start >= at(from) && end <= at(to));
      expect(within.reduce((sum, [start, end]) => sum + end - start, 0)).toBe(at(to) - at(from));
      expect(within.reduce((sum, [, , depthMm]) => sum + depthMm, 0)).toBeCloseTo(mm, 6);
    }
    expect(gauges[0].depthsMm.reduce((a, b) => a + b)).toBeCloseTo(
      periods.reduce((sum, [, , mm]) => sum + mm, 0),
      6,
    );
  });

  it.each([{}, { timeZone: 'America/New_York' }])(
    'cocorahs.csv with %j ends its days when the gauge was read',
    async (options) => {
      const { gauges } = await read('cocorahs.csv', options);
      expect(
        gauges.map(({ startsMs, endsMs, depthsMm }) => [startsMs[1], endsMs[1], depthsMm[1].toFixed(2)]),
      ).toEqual(['18.29', '7.62', '27.94'].map((mm) => [at('11:00'), at('11:00') + 86_400_000, mm]));
    },
  );

  it.each([
    ['hobo-events.csv', HERE, 'tipSize'],
    ['noaa-lcd.csv', {}, 'timeZone'],
  ])('%s asks for what it does not say', async (name, options, option) => {
    await expect(read(name, options)).rejects.toMatchObject({ option });
  });

  it('leaves no layout untried', () => {
    const tried = new Set(['README.md', 'cocorahs.csv', ...LAYOUTS.map(([name]) => name)]);
    expect(readdirSync(dataPath('gauge-layouts')).filter((name) => !tried.has(name))).toEqual([]);
  });
});
