import { describe, expect, it } from 'vitest';
import { amountsAloft } from '../../../src-core/amounts/amounts.ts';
import { changeText, meanChanges } from '../../../src-core/model/amounts.ts';
import { effectiveSettings, parseSettings } from '../../../src-core/model/settings.ts';
import { outputGrid } from '../../../src-core/rain/output-grid.ts';
import { plantedVolume } from '../../support/planted.ts';

const volume = plantedVolume({ elevationsDeg: [0.5, 1.5, 3, 6], rateMmH: () => 4 });
const at = (values, eastKm, northKm) => values[(60 - northKm) * 120 + 60 + eastKm];

function aloftWith(gates, cells = [], text = {}) {
  const settings = parseSettings({
    range: '60',
    cell: '1000',
    amountSteps: 'blockage,attenuation,polarimetry,profile',
    ...text,
  });
  return amountsAloft({ volume, settings, ancillary: {}, knowledge: {} }, outputGrid(volume, settings), {
    gates,
    cells,
  });
}

const doubling = ({ dbz, trust }) => {
  dbz.forEach((value, gate) => (dbz[gate] = value + 16 * Math.log10(2)));
  trust.fill(0.5);
  return true;
};
const halving = ({ rateMmH }, { notes }) => {
  rateMmH.forEach((rate, cell) => (rateMmH[cell] = rate / 2));
  notes.assumptions.push('Halved.');
  return true;
};

describe('the steps that correct amounts', () => {
  it.each(['lowest', '1500'])(
    'are each measured against the water as it was seen, at height %s',
    (height) => {
      const aloft = aloftWith(
        [
          ['blockage', () => false],
          ['attenuation', doubling],
        ],
        [['profile', halving]],
        { height },
      );
      expect(aloft.amounts).toMatchObject([
        { step: 'attenuation', changePercent: expect.closeTo(100, 0), unknownKm2: 0 },
        { step: 'profile', changePercent: expect.closeTo(-100, 0), unknownKm2: 0 },
      ]);
      expect(aloft.assumptions).toEqual([
        'The amount of water is corrected for: attenuation (+100%); vertical profile (-100%).',
        'Halved.',
      ]);
      expect(at(aloft.trust, 30, 0)).toBeCloseTo(0.5, 2);
    },
  );

  it('can be switched singly, or all off', () => {
    const steps = (text) =>
      aloftWith([['attenuation', doubling]], [['profile', halving]], text).amounts?.map(({ step }) => step);
    expect(steps({ amountSteps: 'profile' })).toEqual(['profile']);
    expect(steps({ amounts: 'off' })).toBeUndefined();
  });

  it('take the next beam, corrected too, where a gate turns unknown, and say what is lost', () => {
    const hiding =
      (belowDeg) =>
      ({ dbz, sweep }) =>
        sweep.elevationDeg < belowDeg && Boolean(dbz.fill(NaN));
    const raised = aloftWith([
      ['blockage', hiding(1)],
      ['attenuation', doubling],
    ]);
    expect(at(raised.rateMmH, 50, 0) / at(aloftWith([]).rateMmH, 50, 0)).toBeCloseTo(2, 2);
    expect(at(raised.heightM, 50, 0)).toBeGreaterThan(1400);
    const lost = aloftWith([['blockage', hiding(90)]]);
    expect(lost.rateMmH.every(Number.isNaN)).toBe(true);
    expect(lost.amounts[0].unknownKm2 / (Math.PI * 60 ** 2)).toBeCloseTo(1, 1);
  });

  it('may give a rate past the hail cap', () => {
    expect(
      at(aloftWith([['polarimetry', ({ rateMmH }) => Boolean(rateMmH.fill(180))]]).rateMmH, 30, 0),
    ).toBeCloseTo(180, 1);
  });

  it('are weighed by water over a window', () => {
    const [change] = meanChanges([
      {
        amounts: [{ step: 'profile', changePercent: 50, addedM3H: 100, unknownKm2: 8 }],
        budget: { aloftM3H: 300 },
      },
      { amounts: [], budget: { aloftM3H: 800 } },
    ]);
    expect(changeText(change)).toBe('+10%, 4 km² unknown');
  });

  it('are off for the paper unless asked for, and leave the rate to a given relation, also when spelt out', () => {
    for (const settingsOf of [parseSettings, (text) => parseSettings(effectiveSettings(text))]) {
      const amounts = [{}, { method: 'paper' }, { method: 'paper', amounts: 'auto' }].map(
        (text) => settingsOf(text).amounts,
      );
      expect(amounts).toEqual(['auto', 'off', 'auto']);
      expect(settingsOf({}).amountSteps).toContain('polarimetry');
      expect(settingsOf({ zr: '200,1.6' }).amountSteps).not.toContain('polarimetry');
    }
  });
});
