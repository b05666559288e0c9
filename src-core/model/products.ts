/** Names a colour scale in `display/colour-scales.ts`. */
export type ScaleName =
  | 'rate'
  | 'rate-difference'
  | 'dbz'
  | 'reflectivity'
  | 'dbz-difference'
  | 'depth'
  | 'depth-difference'
  | 'ratio'
  | 'return-period'
  | 'exceedance'
  | 'fraction'
  | 'quality'
  | 'clutter'
  | 'velocity'
  | 'spectrum-width'
  | 'zdr'
  | 'correlation'
  | 'phidp'
  | 'kdp'
  | 'convergence'
  | 'distance'
  | 'duration'
  | 'height'
  | 'echo-class'
  | 'radar';

export interface ProductInfo {
  label: string;
  unit: string;
  scale: ScaleName;
  /** The names of the values 1, 2 and so on, where they differ from map to map. */
  classes?: string[];
}

/** Why quality control removed a gate. The `removed` product holds the index, which quality/layer.kernel.ts gives. */
export const ECHO_CLASSES = [
  'kept',
  'ground clutter',
  'clear air or insects',
  'speckle',
  'interference',
] as const;

export const SCAN_PRODUCTS = {
  surface: { label: 'Rain at the surface', unit: 'mm/h', scale: 'rate' },
  aloft: { label: 'Rain aloft', unit: 'mm/h', scale: 'rate' },
  difference: { label: 'Surface minus aloft', unit: 'mm/h', scale: 'rate-difference' },
  reflectivity: { label: 'Reflectivity, as measured', unit: 'dBZ', scale: 'reflectivity' },
  'surface-dbz': { label: 'Reflectivity at the surface', unit: 'dBZ', scale: 'dbz' },
  'aloft-dbz': { label: 'Reflectivity aloft', unit: 'dBZ', scale: 'dbz' },
  'difference-dbz': { label: 'Surface minus aloft', unit: 'dB', scale: 'dbz-difference' },
  footprint: { label: 'Where the rain aloft will land', unit: 'mm/h', scale: 'rate' },
  drift: { label: 'Drift distance', unit: 'm', scale: 'distance' },
  'fall-time': { label: 'Fall time', unit: 's', scale: 'duration' },
  uncertainty: { label: 'Uncertainty of the landing place', unit: 'm', scale: 'distance' },
  convergence: { label: 'Convergence', unit: '0.001/s', scale: 'convergence' },
  'beam-height': { label: 'Height of the data above the ground', unit: 'm', scale: 'height' },
  'radial-velocity': { label: 'Radial velocity, as measured', unit: 'm/s', scale: 'velocity' },
  'spectrum-width': { label: 'Spectrum width, as measured', unit: 'm/s', scale: 'spectrum-width' },
  zdr: { label: 'Differential reflectivity, as measured', unit: 'dB', scale: 'zdr' },
  correlation: { label: 'Correlation coefficient, as measured', unit: 'RhoHV', scale: 'correlation' },
  phidp: { label: 'Differential phase, as measured', unit: 'degrees', scale: 'phidp' },
  kdp: { label: 'Specific differential phase, as recorded', unit: 'degrees/km', scale: 'kdp' },
  removed: { label: 'Echo removed by quality control', unit: 'class', scale: 'echo-class' },
  quality: { label: 'Quality of the amount', unit: 'fraction', scale: 'quality' },
  radar: { label: 'Radar that counts most', unit: 'class', scale: 'radar' },
  clutter: { label: 'Standing clutter, by share of scans', unit: 'fraction', scale: 'clutter' },
} as const satisfies Record<string, ProductInfo>;

export const TOTAL_PRODUCTS = {
  surface: { label: 'Total at the surface', unit: 'mm', scale: 'depth' },
  aloft: { label: 'Uncorrected total', unit: 'mm', scale: 'depth' },
  difference: { label: 'Corrected minus uncorrected', unit: 'mm', scale: 'depth-difference' },
  coverage: { label: 'Share of the window observed', unit: 'fraction', scale: 'fraction' },
  quality: { label: 'Quality of the total', unit: 'fraction', scale: 'quality' },
  'peak-rate': { label: 'Peak rate', unit: 'mm/h', scale: 'rate' },
  'max-15min': { label: 'Greatest 15-minute depth', unit: 'mm', scale: 'depth' },
  'max-1h': { label: 'Greatest 1-hour depth', unit: 'mm', scale: 'depth' },
  'max-3h': { label: 'Greatest 3-hour depth', unit: 'mm', scale: 'depth' },
  'max-6h': { label: 'Greatest 6-hour depth', unit: 'mm', scale: 'depth' },
  'max-24h': { label: 'Greatest 24-hour depth', unit: 'mm', scale: 'depth' },
} as const satisfies Record<string, ProductInfo>;

export const COMPARISON_PRODUCTS = {
  difference: { label: 'Difference of totals', unit: 'mm', scale: 'depth-difference' },
  ratio: { label: 'Ratio of totals', unit: 'ratio', scale: 'ratio' },
} as const satisfies Record<string, ProductInfo>;

export type ScanProduct = keyof typeof SCAN_PRODUCTS;
export type TotalProduct = keyof typeof TOTAL_PRODUCTS;
export type ComparisonProduct = keyof typeof COMPARISON_PRODUCTS;

/** `radars` are those of a mosaic. */
export function scanProductInfo(product: ScanProduct, radars?: string[]): ProductInfo {
  return product === 'radar' && radars ? { ...SCAN_PRODUCTS.radar, classes: radars } : SCAN_PRODUCTS[product];
}

/** Dry cells in dBZ products, since no finite reflectivity means no rain. */
export const DRY_DBZ = -32;
