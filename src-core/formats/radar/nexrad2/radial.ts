// The two kinds of radial message, 1 (until 2008) and 31. Offsets count from the end of the message's header.

import { isOptional } from '../../../model/scan.ts';
import type { MomentName } from '../../../model/scan.ts';
import { DAY_MS } from '../../../model/time.ts';
import { isWanted } from '../../format.ts';
import type { ReadOptions } from '../../format.ts';

/** One moment of one radial. Its value is (code - offset) / scale. */
export interface GateRow {
  gates: number;
  firstGateM: number;
  gateSpacingM: number;
  bits: 8 | 16;
  scale: number;
  offset: number;
  /** A view of the message, big-endian. */
  bytes: Uint8Array;
}

export interface RecordedSite {
  lat: number;
  lon: number;
  groundM: number;
  feedhornM: number;
}

export interface Radial {
  station: string;
  timeMs: number;
  /** Both count from 1. */
  cut: number;
  number: number;
  status: number;
  azimuthDeg: number;
  elevationDeg: number;
  /** In a whole turn. */
  usualRays: number;
  /** 0 where the radar gives none. */
  nyquistMs: number;
  site: RecordedSite | null;
  rows: Partial<Record<MomentName, GateRow>>;
}

export const STATUS = { cutStart: 0, cutEnd: 2, volumeStart: 3, volumeEnd: 4, lastCutStart: 5 } as const;
export const QUANTITIES = {
  reflectivity: 'REF',
  velocity: 'VEL',
  correlation: 'RHO',
  phase: 'PHI',
  specificPhase: 'KDP',
  differentialReflectivity: 'ZDR',
  spectrumWidth: 'SW',
} as const;

const MOMENT_BLOCKS: Partial<Record<string, MomentName>> = {
  DREF: 'reflectivity',
  DVEL: 'velocity',
  DRHO: 'correlation',
  DPHI: 'phase',
  DZDR: 'differentialReflectivity',
  'DSW ': 'spectrumWidth',
};
const MAX_CUT = 99;
const HALF_DEGREE = 1;

/** Day 1 is 1 January 1970. */
export function nexradTimeMs(day: number, msOfDay: number): number {
  return day > 1 && msOfDay <= DAY_MS + 1000 ? (day - 1) * DAY_MS + msOfDay : NaN;
}

/** A binary angle. A tilt below the horizon is stored just short of 360. */
export function codedElevationDeg(code: number): number {
  return signedElevation((code * 360) / 65536);
}

function signedElevation(elevationDeg: number): number {
  return elevationDeg > 180 ? elevationDeg - 360 : elevationDeg;
}

export function fourLetters(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
}

function possible(radial: Radial): Radial | null {
  const { timeMs, cut, status, azimuthDeg, elevationDeg } = radial;
  const pointed = azimuthDeg >= 0 && azimuthDeg <= 360 && elevationDeg > -5 && elevationDeg <= 90;
  return pointed && timeMs > 0 && cut >= 1 && cut <= MAX_CUT && status <= STATUS.lastCutStart ? radial : null;
}

function gateRow(body: Uint8Array, start: number, layout: Omit<GateRow, 'bytes'>): GateRow | null {
  const end = start + (layout.gates * layout.bits) / 8;
  const coded = Number.isFinite(layout.offset) && Number.isFinite(layout.scale) && layout.scale > 0;
  if (end > body.length || layout.gateSpacingM <= 0 || !coded) return null;
  const { gates, firstGateM, gateSpacingM, bits, scale, offset } = layout;
  // A spread would cost more than all the rest of a radial.
  return { gates, firstGateM, gateSpacingM, bits, scale, offset, bytes: body.subarray(start, end) };
}

/** Null where the message is damaged. */
export function parseMessage1(body: Uint8Array, options: ReadOptions): Radial | null {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const rows: Radial['rows'] = {};
  const codings = [
    ['reflectivity', 0, 36, 2, 66],
    ['velocity', 2, 38, view.getUint16(42) === 4 ? 1 : 2, 129],
    ['spectrumWidth', 2, 40, 2, 129],
  ] as const;
  for (const [name, field, pointerAt, scale, offset] of codings) {
    const gates = view.getUint16(26 + field);
    const start = view.getUint16(pointerAt);
    if (gates === 0 || start === 0 || !isWanted(name, options)) continue;
    const row = gateRow(body, start, {
      gates,
      firstGateM: view.getInt16(18 + field),
      gateSpacingM: view.getUint16(22 + field),
      bits: 8,
      scale,
      offset,
    });
    if (row) rows[name] = row;
    else if (!isOptional(name)) return null;
  }
  return possible({
    station: '',
    timeMs: nexradTimeMs(view.getUint16(4), view.getUint32(0)),
    cut: view.getUint16(16),
    number: view.getUint16(10),
    status: view.getUint16(12),
    azimuthDeg: (view.getUint16(8) * 360) / 65536,
    elevationDeg: codedElevationDeg(view.getUint16(14)),
    usualRays: 360,
    nyquistMs: view.getInt16(60) / 100,
    site: null,
    rows,
  });
}

/** Null where the message is damaged. Blocks are found by their pointers, since each build resizes some. */
export function parseMessage31(body: Uint8Array, options: ReadOptions): Radial | null {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  if (body.length < 32 || 32 + 4 * view.getUint16(30) > body.length) return null;
  const radial: Radial = {
    station: fourLetters(body, 0),
    timeMs: nexradTimeMs(view.getUint16(8), view.getUint32(4)),
    cut: body[22],
    number: view.getUint16(10),
    status: body[21],
    usualRays: body[20] === HALF_DEGREE ? 720 : 360,
    azimuthDeg: view.getFloat32(12),
    elevationDeg: signedElevation(view.getFloat32(24)),
    nyquistMs: 0,
    site: null,
    rows: {},
  };
  for (let block = 0; block < view.getUint16(30); block++) {
    const at = view.getUint32(32 + 4 * block);
    if (at === 0) continue;
    const room = body.length - at;
    if (room < 4) return null;
    const name = fourLetters(body, at);
    const moment = MOMENT_BLOCKS[name];
    if (name === 'RRAD' && room >= 18) radial.nyquistMs = view.getInt16(at + 16) / 100;
    else if (name === 'RVOL' && room >= 20) radial.site = recordedSite(view, at);
    else if (moment && isWanted(moment, options)) {
      const row = room >= 28 ? momentBlock(body, view, at) : null;
      if (!row && !isOptional(moment)) return null;
      if (row && row.gates > 0) radial.rows[moment] = row;
    }
  }
  return possible(radial);
}

function recordedSite(view: DataView, at: number): RecordedSite {
  return {
    lat: view.getFloat32(at + 8),
    lon: view.getFloat32(at + 12),
    groundM: view.getInt16(at + 16),
    feedhornM: view.getUint16(at + 18),
  };
}

function momentBlock(body: Uint8Array, view: DataView, at: number): GateRow | null {
  const bits = body[at + 19];
  if (bits !== 8 && bits !== 16) return null;
  return gateRow(body, at + 28, {
    gates: view.getUint16(at + 8),
    firstGateM: view.getInt16(at + 10),
    gateSpacingM: view.getUint16(at + 12),
    bits,
    scale: view.getFloat32(at + 20),
    offset: view.getFloat32(at + 24),
  });
}
