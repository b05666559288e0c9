// For formats whose sweeps can be listed without reading their data.

import { InputError } from '../../model/errors.ts';
import type { Sweep, Volume } from '../../model/scan.ts';
import type { Entry } from '../contents.ts';
import type { SweepOutline } from '../format.ts';
import { polarVolume } from './polar-volume.ts';
import { bySweepOrder, checkVolumeSize, refuseVertical } from './polar.ts';

export interface PlannedSweep extends SweepOutline {
  /** Rays by gates, for each moment. */
  shapes: number[][];
  read(rays: number, warnings: string[]): Omit<Sweep, 'elevationDeg' | 'startMs'>;
}

function sizeOf({ shapes }: PlannedSweep): { rays: number; gates: number; moments: number } {
  const [[rays, gates]] = shapes;
  if (!(rays > 0 && gates > 0) || shapes.some((shape) => shape.join() !== [rays, gates].join()))
    throw new InputError("it is damaged: a sweep's moments are not alike in rays and gates");
  return { rays, gates, moments: shapes.length };
}

export function plannedVolume(
  head: Omit<Volume, 'kind' | 'timeMs' | 'sweeps'>,
  given: PlannedSweep[],
): Entry {
  const planned = given.filter(({ moments }) => moments.length > 0).sort(bySweepOrder);
  if (planned.length === 0) throw new InputError('it holds no sweep of reflectivity or velocity');
  refuseVertical(planned.map(({ elevationDeg }) => elevationDeg));
  const sizes = planned.map(sizeOf);
  checkVolumeSize(sizes);
  const outlines = planned.map(({ elevationDeg, startMs, moments }) => ({ elevationDeg, startMs, moments }));
  return {
    outline: () => ({
      kind: 'sweeps',
      format: head.format,
      site: head.site,
      timeMs: planned[0].startMs,
      sweeps: outlines,
    }),
    read() {
      const warnings = [...head.warnings];
      const sweeps = planned.map(({ elevationDeg, startMs, read }, index) => ({
        elevationDeg,
        startMs,
        ...read(sizes[index].rays, warnings),
      }));
      if (
        sweeps.some(({ moments }) => Object.values(moments).some(({ gateSpacingM }) => !(gateSpacingM > 0)))
      )
        throw new InputError('it does not say how far apart its gates are');
      return polarVolume({ ...head, sweeps, warnings: [...new Set(warnings)] });
    },
  };
}
