import type { Notes } from './errors.ts';
import type { SoundingLevel } from './wind.ts';

export interface ModelColumn {
  /** Above sea level. */
  groundM: number;
  /** Those above the ground, lowest first. Each has a wind. */
  levels: SoundingLevel[];
}

/** A square of size x size nodes centred on a site, row by row from the south-west. The size is odd. */
export interface Square {
  size: number;
  spacingM: number;
}

/** A weather model's air over one map, at one scan's time. */
export interface ModelAir extends Square, Notes {
  name: string;
  columns: ModelColumn[];
}

export function nodePlaceM({ size, spacingM }: Square, node: number): [eastM: number, northM: number] {
  const middle = (size - 1) / 2;
  return [((node % size) - middle) * spacingM, (Math.floor(node / size) - middle) * spacingM];
}

export function middleColumn({ columns }: Pick<ModelAir, 'columns'>): ModelColumn {
  return columns[(columns.length - 1) / 2];
}
