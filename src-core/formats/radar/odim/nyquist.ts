import type { Moment } from '../../../model/scan.ts';
import { LIGHT_SPEED_MS, plausibleNyquist, settleNyquist } from '../folding.ts';
import type { OdimNode } from './node.ts';

export function wavelengthM({ how }: OdimNode): number {
  const stated = how.number('wavelength');
  // Centimetres by the standard, but some writers give metres.
  if (stated) return stated < 0.3 ? stated : stated / 100;
  return LIGHT_SPEED_MS / (how.number('frequency') ?? NaN);
}

function fromPulseRates(data: OdimNode): number | undefined {
  const ratesHz = ['highprf', 'midprf', 'lowprf', 'prf'].map((name) => data.how.number(name) ?? 0);
  const distinct = [...new Set(ratesHz.filter((rateHz) => rateHz > 0))];
  // How far three rates extend the interval depends on the processor.
  if (distinct.length === 0 || distinct.length > 2) return undefined;
  const [a, b] = distinct;
  return plausibleNyquist((wavelengthM(data) / 4) * (b ? (a * b) / Math.abs(a - b) : a));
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
