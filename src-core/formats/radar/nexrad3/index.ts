// One moment of one tilt to a file. The message header and product description take the first 120
// bytes, big-endian.

import siteTable from '../../../../resources/sites/nexrad.json' with { type: 'json' };
import type { MomentName, Scan, Site, Sweep } from '../../../model/scan.ts';
import { elevationOf, radarPosition } from '../polar.ts';
import { isRadarEra } from '../../containers/arrays/time-text.ts';
import { bunzip2 } from '../../containers/codecs.ts';
import type { Format, ReadOptions } from '../../format.ts';
import { nexradTimeMs, QUANTITIES } from '../nexrad2/radial.ts';
import { antennaOf } from '../nexrad2/site.ts';
import { polarVolume } from '../polar-volume.ts';
import { namingFile } from '../../refusal.ts';
import { HYBRID_PRODUCTS, hybridScan } from './hybrid.ts';
import { classTable, digitalTable } from './levels.ts';
import { productOf } from './products.ts';
import { cutOff, readRadials } from './radials.ts';
import { isLevel3, MAX_PRODUCT_BYTES, unwrap } from './wrapping.ts';

const NAME = 'NEXRAD Level III';
const DESCRIPTION_END = 120;
const M_PER_FOOT = 0.3048;
const SAME_SITE_DEG = 0.02;
const TYPICAL_SWEEP_S = 18;
const LONGEST_VOLUME_S = 1200;

/** The header names the forecast office and only part of the radar, so the radar is known by its place. */
function siteOf(view: DataView, station: string | null, options: ReadOptions, warnings: string[]): Site {
  const altitudeM = Math.round(view.getInt16(28) * M_PER_FOOT);
  const stated = { lat: view.getInt32(20) / 1000, lon: view.getInt32(24) / 1000, altitudeM };
  const position = radarPosition(stated, options, warnings);
  const near = Object.entries<Omit<Site, 'id'>>(siteTable).filter(
    ([, { lat, lon }]) => Math.hypot(lat - position.lat, lon - position.lon) < SAME_SITE_DEG,
  );
  const found = near.find(([id]) => id.slice(1) === station) ?? near.at(0);
  return found ? { id: found[0], ...found[1], ...position } : { id: station ?? 'NEXRAD', ...position };
}

/** Newer products say how long after the volume's start their sweep ended; older ones give only that start. */
function sweepTime(view: DataView, moment: MomentName, digital: boolean): Pick<Sweep, 'startMs' | 'timed'> {
  const statedMs = nexradTimeMs(view.getUint16(40), view.getUint32(42) * 1000);
  if (!isRadarEra(statedMs)) throw cutOff();
  const halfword = digital ? view.getUint16(98) : 0;
  const endedS = halfword >> 5;
  // An extra low sweep in mid-volume is stamped with its own start.
  if (halfword & 0x1f) return { startMs: statedMs, timed: true };
  if (endedS === 0 || endedS > LONGEST_VOLUME_S) return { startMs: statedMs, timed: false };
  // The volume opens with its first tilt's reflectivity; that tilt's velocity is a second turn.
  const first = view.getUint16(56) === 1 && moment !== 'velocity';
  return { startMs: statedMs + (first ? 0 : 1000 * Math.max(0, endedS - TYPICAL_SWEEP_S)), timed: true };
}

function symbologyBlock(message: Uint8Array, view: DataView): Uint8Array {
  const rest = message.subarray(DESCRIPTION_END, view.getUint32(8));
  const packed = String.fromCharCode(...rest.subarray(0, 3)) === 'BZh';
  const body = packed ? bunzip2(rest, MAX_PRODUCT_BYTES) : rest;
  return body.subarray(Math.max(0, 2 * view.getUint32(108) - DESCRIPTION_END));
}

function readProduct(file: Uint8Array, options: ReadOptions): Scan {
  const { bytes, mnemonic, station } = unwrap(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 2) throw cutOff();
  const product = HYBRID_PRODUCTS[view.getInt16(0)] ?? productOf(view.getInt16(0), mnemonic);
  if (bytes.length < DESCRIPTION_END) throw cutOff();
  const warnings: string[] = [];
  const site = siteOf(view, station, options, warnings);
  const block = symbologyBlock(bytes, view);
  const thresholds = new DataView(bytes.buffer, bytes.byteOffset + 60, 32);
  if (typeof product === 'string') {
    const timeMs = sweepTime(view, 'reflectivity', false).startMs;
    return hybridScan(product, { site, timeMs, block, thresholds, warnings }, options);
  }
  const { moment, gateSpacingM } = product;
  const { digital, firstBin, gates, azimuthsDeg, codes } = readRadials(block);
  const table = (digital ? digitalTable : classTable)(thresholds, moment);
  if (!digital)
    warnings.push(`The ${moment} comes in 16 classes or fewer; each is read as its middle value.`);
  const firstGateM = (firstBin + 0.5) * gateSpacingM;
  const sweep: Sweep = {
    elevationDeg: elevationOf(view.getInt16(58) / 10),
    ...sweepTime(view, moment, digital),
    azimuthsDeg,
    rayTimesS: new Float32Array(azimuthsDeg.length),
    // The weather service unfolds velocities before it makes a product of them.
    nyquistMs: null,
    moments: { [moment]: { quantity: QUANTITIES[moment], gates, firstGateM, gateSpacingM, codes, table } },
  };
  return polarVolume({ site, format: NAME, ...antennaOf(site.id), sweeps: [sweep], warnings });
}

export const nexrad3: Format = {
  name: NAME,
  sniff: isLevel3,
  read: (file, options) => namingFile(file.name, () => [readProduct(file.bytes, options)]),
};
