import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { beamAt, strongestEcho } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { fixed, quantity } from '../../units/quantities.ts';

const POINTS = 'north north-east east south-east south south-west west north-west'.split(' ');
const UPRIGHT_M = 50;

export function sectionSummary(section: Section): string {
  const [peak, { lean }] = [strongestEcho(section), section];
  const leanM = lean ? Math.hypot(lean.alongM, lean.acrossM) : 0;
  return [
    peak ? `Strongest echo ${quantity(peak.dbz, 'dBZ')}, at ${quantity(peak.altitudeM, 'm')}.` : 'No echo.',
    lean &&
      (leanM < UPRIGHT_M
        ? 'The streaks stand upright.'
        : `The streaks trail ${quantity(leanM, 'm')} to the ${POINTS[Math.round(lean.towardDeg / 45) % 8]}.`),
  ]
    .filter(Boolean)
    .join(' ');
}

export function sectionValues(
  section: Section,
  column: number,
  altitudeM: number,
): Record<string, string | false> {
  const { alongM, groundM, surfaceMmH } = section.columns;
  const beam = altitudeM < groundM[column] ? undefined : beamAt(section, column, altitudeM);
  const dbz = beam?.dbz[column] ?? NaN;
  return {
    Reflectivity: Number.isNaN(dbz) ? 'not seen' : dbz > DRY_DBZ ? quantity(dbz, 'dBZ') : 'no echo',
    Tilt: typeof beam?.elevationDeg === 'number' && `${fixed(beam.elevationDeg, 1)}°`,
    Altitude: quantity(altitudeM, 'm'),
    'From A': `${fixed(alongM[column] / 1000, 2)} km`,
    'Rain below': quantity(surfaceMmH[column], 'mm/h'),
  };
}
