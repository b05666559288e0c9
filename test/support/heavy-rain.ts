// A ring of heavy rain about the radar, as radars of each band see it, with the truth beside it.

import { learnShadows } from '../../src-core/learn/shadows.ts';
import { packValues, unpackValues } from '../../src-core/model/moment.ts';
import type { MomentName, Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { amountsAloft } from '../../src-core/amounts/amounts.ts';
import type { Knowledge } from '../../src-core/pipeline.ts';
import { outputGrid } from '../../src-core/rain/output-grid.ts';
import { gridCells } from '../../src-core/rain/polar-cells.ts';
import { propagated, rainOf } from '../../src-core/simulate/propagation.ts';
import type { Propagation } from '../../src-core/simulate/propagation.ts';
import { plantedVolume } from './planted.ts';

export const PHASE = { offsetDeg: 30, noiseDeg: 3, foldDeg: 360 } as const;
export const CORE_FROM_KM = 15;
export const LIGHT_MM_H = 2;

/** Light rain all round, and `coreMmH` from 15 km out to `toKm`. */
export const ringStorm = (coreMmH: number, toKm: number) =>
  plantedVolume({
    elevationsDeg: [0.5],
    rateMmH: (east, north) => {
      const rangeKm = Math.hypot(east, north) / 1000;
      return rangeKm > CORE_FROM_KM && rangeKm < toKm ? coreMmH : LIGHT_MM_H;
    },
  });

/** The simulator's drops carry about a fifth more water than Marshall and Palmer's relation gives for their echo. */
export const trueRateMmH = (plantedMmH: number) =>
  rainOf(10 * Math.log10(200 * plantedMmH ** 1.6), { band: 'S' }).rateMmH;

export const seenAt = (volume: Volume, propagation: Propagation, sensitivityDbz = -40) =>
  propagated(volume, propagation, sensitivityDbz, 1);

export function withMoment(
  volume: Volume,
  name: MomentName,
  change: (value: number, rangeKm: number) => number,
): Volume {
  const sweeps = volume.sweeps.map((sweep) => {
    const moment = sweep.moments[name];
    if (!moment) return sweep;
    const rangeKm = (at: number) => (moment.firstGateM + (at % moment.gates) * moment.gateSpacingM) / 1000;
    const values = unpackValues(moment).map((value, at) => change(value, rangeKm(at)));
    return { ...sweep, moments: { ...sweep.moments, [name]: { ...moment, ...packValues(values, 0.025) } } };
  });
  return { ...volume, sweeps };
}

export function without(volume: Volume, ...names: MomentName[]): Volume {
  const sweeps = volume.sweeps.map((sweep) => ({
    ...sweep,
    moments: Object.fromEntries(
      Object.entries(sweep.moments).filter(([name]) => !names.includes(name as MomentName)),
    ),
  }));
  return { ...volume, sweeps };
}

/** The rain aloft under these two steps alone, which learn nothing. The volume is taken as clean. */
export function aloftOf(volume: Volume, text: SettingsText = {}) {
  const settings = parseSettings({ amountSteps: 'attenuation,polarimetry', ...text });
  return amountsAloft(
    { volume, settings, ancillary: {}, knowledge: { shadows: learnShadows([]) } as Knowledge },
    outputGrid(volume, settings),
  );
}

/** As `aloftOf`, with the mean of the rate, or another field, between two ranges. */
export function ringsOf(volume: Volume, text: SettingsText = {}) {
  const aloft = aloftOf(volume, { range: '70', cell: '1000', ...text });
  const { ring, ringM } = gridCells(aloft.grid, volume.site);
  const mean = (fromKm: number, toKm: number, field = aloft.rateMmH) => {
    const values = field.filter(
      (_, cell) => ring[cell] * ringM > 1000 * fromKm && ring[cell] * ringM < 1000 * toKm,
    );
    return values.reduce((sum, value) => sum + value, 0) / values.length;
  };
  return { ...aloft, mean };
}

/** Cores that cost about 10 dB, there and back. */
export const TEN_DB_CORES = { C: [70, 28], X: [40, 19] } as const;
