import { describe, expect, it } from 'vitest';
import { effectiveSettings, parseSettings, settingErrors } from '../../../src-core/model/settings.ts';

describe('settings', () => {
  it('defaults to the full method on the lowest beam, with no evaporation', () => {
    expect(parseSettings()).toMatchObject({
      method: 'full',
      height: 'lowest',
      zr: { a: 200, b: 1.6 },
      humidity: null,
    });
  });

  it('reads a westerly as blowing towards the east', () => {
    const { wind } = parseSettings({ wind: '10,270' });
    expect(wind!.uMs).toBeCloseTo(10);
    expect(wind!.vMs).toBeCloseTo(0);
  });

  it('expands presets and tells a ground height from a file', () => {
    expect(parseSettings({ zr: 'Tropical', ground: '-20' })).toMatchObject({
      zr: { a: 250, b: 1.2 },
      ground: -20,
    });
    expect(parseSettings({ ground: 'dem.tif' }).ground).toEqual({ file: 'dem.tif' });
  });

  it.each(['300 1.4', '300; 1.4', 'Z=300R^1.4', 'z = 300 * R ** 1.4', '300R1.4'])(
    'reads the relation %s',
    (zr) => {
      expect(parseSettings({ zr }).zr).toEqual({ a: 300, b: 1.4 });
    },
  );

  it('refuses a relation that gives R from Z', () => {
    expect(settingErrors({ zr: 'R=0.036Z^0.625' })).toHaveProperty('zr');
  });

  it('reports every faulty field, and names the flag when it throws', () => {
    const errors = settingErrors({ cell: '0x10', zr: 'constructor', u: 'u.tif', wind: '10,' });
    expect(Object.keys(errors).sort()).toEqual(['cell', 'v', 'wind', 'zr']);
    expect(() => parseSettings({ freezingLevel: 'high' })).toThrow(/^--freezing-level: .*"high"/);
  });

  it('records defaults with what was typed', () => {
    expect(effectiveSettings({ cell: ' 250 ', wind: '' })).toMatchObject({ cell: '250', method: 'full' });
    expect(effectiveSettings({ wind: '' })).not.toHaveProperty('wind');
  });
});
