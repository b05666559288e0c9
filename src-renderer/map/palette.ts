const LIGHT = {
  water: '#dde4ec',
  land: '#fbfbf9',
  coast: 'rgb(70 92 120 / 0.6)',
  rivers: 'rgb(96 130 172 / 0.4)',
  countries: 'rgb(40 46 58 / 0.75)',
  states: 'rgb(50 56 70 / 0.5)',
  counties: 'rgb(60 66 80 / 0.16)',
  rings: 'rgb(40 46 58 / 0.4)',
  ink: '#1a212b',
  label: '#343d4a',
  halo: 'rgb(255 255 255 / 0.85)',
  lining: 'rgb(255 255 255 / 0.4)',
  paper: '#ffffff',
  drift: '#c2410c',
  place: '#a3126b',
  overlay: '#8a5a00',
  /** Of a sweep: gates under the legend's lowest class, and range-folded ones. */
  faint: '#dcdfdc',
  folded: '#d9b8e6',
  /** Red, green, blue, alpha. */
  hatch: [96, 104, 118, 62],
  veil: [120, 126, 138, 20],
};

const DARK: typeof LIGHT = {
  water: '#0c1017',
  land: '#1c2027',
  coast: 'rgb(150 172 200 / 0.55)',
  rivers: 'rgb(110 150 200 / 0.3)',
  countries: 'rgb(215 222 235 / 0.7)',
  states: 'rgb(205 212 225 / 0.42)',
  counties: 'rgb(200 208 222 / 0.13)',
  rings: 'rgb(215 222 235 / 0.36)',
  ink: '#f2f5f9',
  label: '#d5dbe4',
  halo: 'rgb(14 17 22 / 0.8)',
  lining: 'rgb(14 17 22 / 0.4)',
  paper: '#191d24',
  drift: '#ffab6b',
  place: '#ff9bd2',
  overlay: '#f2c46d',
  faint: '#30353d',
  folded: '#7a6485',
  hatch: [170, 180, 196, 66],
  veil: [140, 146, 158, 16],
};

export type Palette = typeof LIGHT;

export const mapPalette = (dark: boolean): Palette => (dark ? DARK : LIGHT);

/** The red, green and blue of `#rrggbb`. */
export const channelsOf = (hex: string): number[] =>
  [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
