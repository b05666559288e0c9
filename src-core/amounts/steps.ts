// The steps that put the amount of rain right, in the order in which they run.

import type { AmountStep } from '../model/amounts.ts';
import { correctAttenuation } from './attenuation.ts';
import { restoreBlockage } from './blockage.ts';
import { polarimetricRate } from './polarimetry.ts';
import { correctProfile } from './profile.ts';
import type { CellStep, GateStep } from './step.ts';

/** On the gates of the cleaned sweeps: blockage, then attenuation, then the polarimetric rate. */
export const GATE_STEPS: [AmountStep, GateStep][] = [
  ['blockage', restoreBlockage],
  ['attenuation', correctAttenuation],
  ['polarimetry', polarimetricRate],
];

/** On the cells of the map: the vertical profile. */
export const CELL_STEPS: [AmountStep, CellStep][] = [['profile', correctProfile]];
