import { describe, expect, it } from 'vitest';
import { buildAtmosphere } from '../../../src-core/fall/atmosphere.ts';
import { learnMeltingLevel } from '../../../src-core/learn/melting-level.ts';
import { rainRings } from '../../../src-core/learn/rain-rings.ts';
import { learnVerticalProfile } from '../../../src-core/learn/vertical-profile.ts';
import type { MomentName, Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import { cleaned } from '../../../src-core/pipeline.ts';
import { corrected } from '../../support/planted.ts';
import { hasRealData } from '../../support/real-data.ts';
import { CAPTAINS_FLAT, realVolumes } from '../../support/real-scans.ts';
import { echoVolume, simulatedRain } from './widespread-rain.ts';

function levelOf(...volumes: Volume[]) {
  const rings = volumes.map(rainRings);
  const profile = learnVerticalProfile(rings);
  return profile && learnMeltingLevel(rings, profile, volumes[0].site.altitudeM);
}

const banded = simulatedRain(2500);
const allRain = simulatedRain();
const report = (volume: Volume, text: SettingsText = {}) =>
  corrected(volume, { cell: '4000', range: '110', qc: 'off', ...text }).report;

describe('the melting level', () => {
  it.each([1500, 2500, 4000])('is found within 200 m of %i m', (freezingLevelM) => {
    const level = levelOf(simulatedRain(freezingLevelM))!;
    expect(Math.abs(level.freezingLevelM - freezingLevelM)).toBeLessThanOrEqual(200);
    expect(level.strength).toBeGreaterThan(0.8);
  });

  it.each<[MomentName, string]>([
    ['reflectivity', 'the bright band'],
    ['correlation', 'RhoHV'],
    ['velocity', 'the fall speed'],
  ])('is found from %s alone', (name, sign) => {
    const sweeps = allRain.sweeps.map((sweep, index) => ({
      ...sweep,
      moments: { ...sweep.moments, [name]: banded.sweeps[index].moments[name] },
    }));
    const level = levelOf({ ...allRain, sweeps })!;
    expect(level.signs).toEqual([sign]);
    expect(Math.abs(level.freezingLevelM - 2500)).toBeLessThanOrEqual(300);
  });

  it('is not found in warm rain, a layer of birds, an anvil or cores', () => {
    const peak = (heightM: number) => Math.exp(-(((heightM - 2000) / 300) ** 2));
    expect(levelOf(allRain)).toBeNull();
    expect(levelOf(echoVolume((heightM) => (heightM < 2500 ? 18 * peak(heightM) : -20)))).toBeNull();
    expect(levelOf(echoVolume((heightM) => 28 - Math.abs(heightM - 4000) / 200))).toBeNull();
    expect(levelOf(echoVolume((heightM) => 45 + 8 * peak(heightM)))).toBeNull();
  });

  it('slows the fall, and is shown', () => {
    const [snow, rain] = [banded, allRain].map((volume) => report(volume, { height: '3500' }));
    // 1000 m at 1 m/s alone.
    expect(snow.meanFallTimeS - rain.meanFallTimeS).toBeGreaterThan(700);
    expect(snow.assumptions.join()).toMatch(/radar's echo puts the freezing level at 2[3-7]\d0 m/);
    expect(snow.warnings.join()).not.toMatch(/snow/i);
  });

  it("comes after the user's and a sounding's", () => {
    const level = (altitudeM: number, temperatureC: number) => ({
      altitudeM,
      temperatureC,
      pressureHpa: null,
      humidityPercent: null,
      wind: null,
    });
    const sounding = { name: 'S', timeMs: null, levels: [level(0, 12), level(3000, -6)], warnings: [] };
    const used = (text: SettingsText, given?: typeof sounding) =>
      buildAtmosphere(parseSettings(text), given, 0, 0, levelOf(banded)).freezingLevelM;
    expect(used({ freezingLevel: '900' }, sounding)).toBe(900);
    expect(used({}, sounding)).toBeCloseTo(2000);
    expect(report(banded, { freezingLevel: '4500' }).warnings.join()).toMatch(
      /4500 m is used, but the radar/,
    );
  });

  it('is called unused only where neither the fall nor the amounts read it', () => {
    const warnings = (amounts: string) =>
      report(allRain, { method: 'paper', freezingLevel: '3000', amounts }).warnings.join();
    expect(warnings('off')).toMatch(/does not use --freezing-level/);
    expect(warnings('auto')).not.toMatch(/does not use/);
  });

  it('warns of a level that was meant as kilometres', () => {
    expect(report(allRain, { freezingLevel: '3.5' }).warnings.join()).toMatch(
      /If you meant 3.5 km, give 3500/,
    );
  });

  it('says when snow reaches the ground, whether told so or seeing it fall', () => {
    const warning = /Snow reaches the ground.*melted water.*rough/;
    expect(report(allRain, { freezingLevel: '0', ground: '0' }).warnings.join()).toMatch(warning);
    expect(report(simulatedRain(-100), { method: 'none' }).warnings.join()).toMatch(warning);
  });
});

describe.skipIf(!hasRealData)('the melting level of real storms', () => {
  const real = async (source: string, from = 0) =>
    levelOf(...(await realVolumes(source)).slice(from).map((volume) => cleaned(volume).volume));

  it("lies just over Vara's band, 2.4 km above its antenna at 164 m", async () => {
    const { freezingLevelM } = (await real('odim/vara', 8))!;
    expect(freezingLevelM - 164 - 2400).toBeGreaterThan(100);
    expect(freezingLevelM - 164 - 2400).toBeLessThan(500);
  });

  it.each([CAPTAINS_FLAT, 'odim/aleria'])('is not found in %s', async (source) => {
    expect(await real(source)).toBeNull();
  });
});
