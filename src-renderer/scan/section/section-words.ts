import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { beamAt, strongestEcho } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { tiltText } from '../../../src-core/model/tilts.ts';
import { amount, compassPoint, HEIGHT, quantity, shownUnit } from '../../units/quantities.ts';

const UPRIGHT_M = 50;

export function sectionSummary(section: Section): string {
  const [peak, { lean }] = [strongestEcho(section), section];
  const leanM = lean ? Math.hypot(lean.alongM, lean.acrossM) : 0;
  return [
    peak ? `Peak ${quantity(peak.dbz, 'dBZ')} at ${quantity(peak.altitudeM, HEIGHT)}.` : 'No echo.',
    lean &&
      (leanM < UPRIGHT_M
        ? 'Streaks stand upright.'
        : `Streaks trail ${quantity(leanM, 'm')} ${compassPoint(lean.towardDeg)}.`),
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
  const beam = altitudeM < groundM[column] ? undefined : beamAt(section.beams, column, altitudeM);
  const dbz = beam?.dbz[column] ?? NaN;
  return {
    Reflectivity: Number.isNaN(dbz) ? 'not seen' : dbz > DRY_DBZ ? quantity(dbz, 'dBZ') : 'no echo',
    Tilt: typeof beam?.elevationDeg === 'number' && tiltText({ elevationDeg: beam.elevationDeg }),
    Altitude: quantity(altitudeM, HEIGHT),
    'From A': `${amount(alongM[column], 'm', 1)} ${shownUnit('m').label}`,
    'Rain below': quantity(surfaceMmH[column], 'mm/h'),
  };
}
