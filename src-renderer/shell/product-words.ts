// How the window groups, names and explains the products that have no button.

import type { ScanProduct, TotalProduct } from '../../src-core/model/products.ts';

type Words = Partial<Record<ScanProduct | TotalProduct | 'swipe', string>>;

/** Names short enough for the toolbar. A product that none lists joins the first group, under its full name. */
export type ProductGroups = Record<string, Words>;

export const SCAN_GROUPS: ProductGroups = {
  'As measured': {
    reflectivity: 'Reflectivity',
    'radial-velocity': 'Velocity',
    'spectrum-width': 'Spectrum width',
    zdr: 'ZDR',
    correlation: 'Correlation',
    phidp: 'Differential phase',
    kdp: 'KDP',
  },
  'How far to trust it': {
    quality: 'Quality',
    'beam-height': 'Beam height',
    removed: 'Echo removed',
    clutter: 'Clutter',
  },
  'The drift': {
    drift: 'Drift distance',
    'fall-time': 'Fall time',
    footprint: 'Where it lands',
    uncertainty: 'Landing error',
    convergence: 'Convergence',
  },
  'Rain as dBZ, capped': {
    'surface-dbz': 'Surface dBZ',
    'aloft-dbz': 'Aloft dBZ',
    'difference-dbz': 'Change in dB',
  },
};

export const TOTAL_GROUPS: ProductGroups = {
  'The window': { 'peak-rate': 'Peak rate', coverage: 'Time observed', quality: 'Quality' },
  'Greatest depth': {
    'max-15min': 'Wettest 15 min',
    'max-1h': 'Wettest hour',
    'max-3h': 'Wettest 3 hours',
    'max-6h': 'Wettest 6 hours',
    'max-24h': 'Wettest 24 hours',
  },
};

const UPWIND =
  'Blue gains rain, brown loses it. Gains can lie upwind: rain that lands now left the beam minutes ago, and the echo has moved on.';
const CAPPED =
  'The rain rate turned back into dBZ, so it stops at the hail cap. Reflectivity shows what was measured.';

/** For the maps that are easily misread. */
export const PRODUCT_HINTS: Words = {
  difference: UPWIND,
  'difference-dbz': UPWIND,
  'surface-dbz': CAPPED,
  'aloft-dbz': CAPPED,
  zdr: 'High in large drops and insects; near 0 in hail and dry snow.',
  correlation: 'Over 0.97 in pure rain or snow; lower in melting snow, hail and clutter.',
  phidp: "It grows along the beam through heavy rain. The radar's own offset is left in.",
  clutter: 'Echo from the ground, not rain.',
};
