import { describe, expect, it } from 'vitest';
import { rainRings } from '../../../src-core/learn/rain-rings.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import { observe } from '../../../src-core/pipeline.ts';
import { gridCells } from '../../../src-core/rain/polar-cells.ts';
import { echoVolume, simulatedRain } from '../learn/widespread-rain.ts';

function mapOf(volume: Volume, text: SettingsText = {}) {
  const settings = parseSettings({ cell: '2000', range: '118', qc: 'off', amountSteps: 'profile', ...text });
  const { aloft } = observe(volume, settings);
  const { ring, ringM } = gridCells(aloft.grid, volume.site);
  /** The mean over a ring 10 km wide. */
  const at = (km: number, field = aloft.rateMmH) => {
    const values = field.filter((_, cell) => Math.floor((ring[cell] * ringM) / 10_000) === km / 10);
    return values.reduce((sum, value) => sum + value) / values.length;
  };
  return { ...aloft, at };
}

const OFF = { amounts: 'off' };
const withoutLowBeams = (volume: Volume) => ({ ...volume, sweeps: volume.sweeps.slice(2) });
const factor = (ratio: number) => Math.max(ratio, 1 / ratio);
/** Z = 200 R^1.6. */
const dbzOf = (rateMmH: number) => 10 * Math.log10(200 * rateMmH ** 1.6);
/** 1 mm/h up to 2 km, and a half of that for every kilometre higher. */
const fading = (heightM: number) => dbzOf(0.5 ** Math.max(0, heightM / 1000 - 2));

describe('the vertical profile', () => {
  it.each([
    ['a high beam', {}, withoutLowBeams, [30, 40, 50, 60, 70, 80]],
    ['a CAPPI', { height: '2200' }, (volume: Volume) => volume, [10, 20, 30, 40, 50, 60, 70, 80]],
  ])("takes the simulator's bright band out of %s", (_, text, choose, ringsKm) => {
    const banded = choose(simulatedRain(2500));
    const groundMmH = mapOf(simulatedRain(), OFF).at(10);
    const worst = (map: ReturnType<typeof mapOf>) =>
      Math.max(...ringsKm.map((km) => factor(map.at(km) / groundMmH)));
    expect(worst(mapOf(banded, { ...text, ...OFF }))).toBeGreaterThan(1.7);
    expect(worst(mapOf(banded, text))).toBeLessThan(1.25);
  });

  it('does not take heavier rain at one range for a change with height', () => {
    const volume = echoVolume((_, rangeM) => (rangeM > 47_000 ? 28 : 20));
    expect(mapOf(volume).at(90) / mapOf(volume, OFF).at(90)).toBeCloseTo(1, 1);
  });

  it('restores fading echo, by five times at most, and trusts it less', () => {
    const volume = withoutLowBeams(echoVolume(fading));
    const [map, seen] = [mapOf(volume), mapOf(volume, OFF)];
    expect(seen.at(70)).toBeLessThan(0.4);
    expect(factor(map.at(70))).toBeLessThan(1.15);
    expect(map.at(100) / seen.at(100)).toBeCloseTo(5, 1);
    expect(map.at(20, map.trust)).toBeGreaterThan(0.95);
    expect(map.at(100, map.trust)).toBeLessThan(0.5);
  });

  it('leaves a core nearly as it is', () => {
    const volume = withoutLowBeams(echoVolume((heightM, _, ray) => (ray < 10 ? 50 : fading(heightM))));
    const [map, seen] = [mapOf(volume), mapOf(volume, OFF)];
    const gains = [...map.rateMmH].flatMap((rate, cell) =>
      seen.rateMmH[cell] > 45 ? rate / seen.rateMmH[cell] : [],
    );
    expect(gains.length).toBeGreaterThan(100);
    expect(Math.max(...gains)).toBeLessThan(1.03);
    expect(map.at(70)).toBeGreaterThan(seen.at(70) + 0.4);
  });

  it('calls the ground unknown where the beam passes over the rain', () => {
    const volume = withoutLowBeams(echoVolume((heightM) => (heightM < 2600 ? 25 : -20)));
    const map = mapOf(volume);
    expect(mapOf(volume, OFF).at(90)).toBe(0);
    expect(map.at(90)).toBeNaN();
    expect(map.at(30)).toBeCloseTo(1.33, 1);
    expect(map.warnings.join()).toMatch(/passes over the top of the rain/);
  });

  it('leaves evaporation to the fall, where that takes it off', () => {
    const volume = withoutLowBeams(echoVolume((heightM) => 20 + Math.min(heightM, 5000 - heightM) / 500));
    const kept = (text: SettingsText) => mapOf(volume, text).at(40) / mapOf(volume, OFF).at(40);
    expect(kept({})).toBeLessThan(0.75);
    expect(kept({ humidity: '60' })).toBeCloseTo(1, 2);
  });

  it('corrects less on thin evidence', () => {
    const gain = (rays: number) => {
      const volume = withoutLowBeams(echoVolume((heightM, _, ray) => (ray < rays ? fading(heightM) : -20)));
      return mapOf(volume).at(60) / mapOf(volume, OFF).at(60);
    };
    expect(gain(4)).toBe(1);
    expect(gain(8)).toBeGreaterThan(1.05);
    expect(gain(8)).toBeLessThan(0.8 * gain(60));
  });

  it.each([
    ['clutter', (heightM: number) => (heightM < 500 ? 40 : -20)],
    ['birds', (heightM: number) => 20 - heightM / 100],
  ])('learns nothing from %s near the radar', (_, nearDbz) => {
    const volume = echoVolume((heightM, rangeM) => (rangeM < 125_000 / 2 ? nearDbz(heightM) : 30));
    expect(mapOf(volume).at(100) / mapOf(volume, OFF).at(100)).toBeCloseTo(1, 2);
  });

  it('keeps a few kilobytes of a scan', () => {
    expect(rainRings(simulatedRain(2500)).packed.byteLength).toBeLessThan(3000);
  });
});
