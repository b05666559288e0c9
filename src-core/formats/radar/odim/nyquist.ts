import type { Moment } from '../../../model/scan.ts';
import { LIGHT_SPEED_MS, plausibleNyquist, pulseNyquist, settleNyquist } from '../folding.ts';
import { plausibleWavelengthM } from '../polar.ts';
import type { OdimNode } from './node.ts';

export function wavelengthM({ how }: OdimNode): number | undefined {
  const stated = how.number('wavelength');
  if (!stated) return plausibleWavelengthM(LIGHT_SPEED_MS / (how.number('frequency') ?? NaN));
  // Centimetres by the standard, but some writers give metres, or millimetres.
  return [stated, stated / 100, stated / 1000].find(plausibleWavelengthM);
}

function fromPulseRates(data: OdimNode): number | undefined {
  const ratesHz = ['highprf', 'midprf', 'lowprf', 'prf'].map((name) => data.how.number(name) ?? 0);
  return pulseNyquist(wavelengthM(data), ratesHz);
}

/** 8-bit velocities are usually scaled to span the Nyquist interval. */
function fromCodingSpan({ table }: Moment): number | undefined {
  if (table.length !== 256) return undefined;
  let leastMs = Infinity;
  let greatestMs = -Infinity;
  for (let code = 0; code < table.length; code++) {
    if (!Number.isFinite(table[code])) continue;
    leastMs = Math.min(leastMs, table[code]);
    greatestMs = Math.max(greatestMs, table[code]);
  }
  return plausibleNyquist(Math.min(-leastMs, greatestMs));
}

export function statedNyquistMs(data: OdimNode): number | undefined {
  return plausibleNyquist(data.how.number('NI')) ?? fromPulseRates(data);
}

export function nyquistMs(data: OdimNode, velocity: Moment, warnings: string[]): number | null {
  return settleNyquist(
    velocity,
    { statedMs: statedNyquistMs(data), spanMs: fromCodingSpan(velocity) },
    warnings,
  );
}
