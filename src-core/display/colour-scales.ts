// Sequential ramps change steadily in lightness, and diverging ones avoid red against green, so that
// their order survives every kind of colour blindness.

import { DRY_DBZ, ECHO_CLASSES } from '../model/products.ts';
import type { ScaleName } from '../model/products.ts';
import { editableScale } from './colour-choice.ts';
import type { ColourChoice } from './colour-choice.ts';
import { SERVICE_EDGES, serviceColours } from './weather-service.ts';
import { M_PER_FOOT, M_PER_MILE } from './us-units.ts';

export interface ColourStep {
  /** The class's lower edge, in the product's unit. -Infinity opens a diverging scale. */
  from: number;
  /** `#rrggbb` */
  colour: string;
  label?: string;
  /** The neutral class of a diverging scale, which a map leaves unpainted. */
  clear?: true;
}

/** Classes from low to high. Values below the first are transparent. */
export interface ColourScale {
  steps: ColourStep[];
}

export interface ScaleStyle extends ColourChoice {
  /** For a dark map, on which stronger is brighter. */
  dark?: boolean;
  /** Put the edges of rain classes on round inches, and of speeds on round miles an hour. */
  inches?: boolean;
  /** The greatest depth on the map, by which depths get classes that suit the storm. */
  maxDepthMm?: number;
  /** As in `ProductInfo`. */
  classes?: string[];
}

export const MM_PER_INCH = 25.4;
export const MS_PER_MPH = 0.44704;

type Ramp = Record<'light' | 'dark', string>;

const RAIN: Ramp = {
  light: 'e4f1b5 b0e09e 6ccbab 35aec4 2f86cf 5b58c8 8c27a0 97084a 4a0410',
  dark: '26395e 2a578c 267ba3 22a09e 45bf80 96d85a e6e444 fff2a0 ffffff',
};
const AMBER: Ramp = {
  light: 'fdf0b8 fdcb7c f89a58 e5625a b93a74 7d2482 3d0f71',
  dark: '3b2563 6b2a80 a3357e d84f68 f7865a fdc27a fdf3bc',
};
const BROWN: Ramp = { light: 'f1dfae d9ac5c b06f1e 6e3d06', dark: '54401f 8f6526 d19a3d ffdf94' };
const TEAL: Ramp = { light: 'b9e2e6 62b4cf 2678b2 0b3a7a', dark: '1d4660 24739c 4faed6 bdeaff' };
const BLUE: Ramp = { light: 'c9e0ee 7fb8d8 3580b9 0a3a70', dark: '24425f 2e6fa3 62aadb c8e8ff' };
const RED: Ramp = { light: 'fcd5bf f09a78 ce4f45 780620', dark: '5e302c a8483c ec825f ffd6bd' };
const NEUTRAL: Ramp = { light: 'f5f5f3', dark: '20262e' };
/** From Okabe and Ito's set. */
const CLASS_COLOURS = [
  '#d55e00',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#0072b2',
  '#56b4e9',
  '#f0e442',
  '#999999',
];

function sample(ramp: Ramp, count: number, { dark }: ScaleStyle): string[] {
  const anchors = ramp[dark ? 'dark' : 'light'].split(' ').map((hex) => parseInt(hex, 16));
  return Array.from({ length: count }, (_, index) => {
    const position = (index / Math.max(1, count - 1)) * (anchors.length - 1);
    const [low, high] = [anchors[Math.floor(position)], anchors[Math.ceil(position)]];
    const channels = [16, 8, 0].map((shift) => {
      const [from, to] = [(low >> shift) & 255, (high >> shift) & 255];
      return Math.round(from + (to - from) * (position % 1));
    });
    return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
  });
}

function sequential(edges: number[], ramp: Ramp, style: ScaleStyle): ColourStep[] {
  return sample(ramp, edges.length, style).map((colour, index) => ({ from: edges[index], colour }));
}

/** `edges` are those above the middle; `mirror` gives the matching edge below it. */
function diverging(
  edges: number[],
  [below, above]: [Ramp, Ramp],
  style: ScaleStyle,
  mirror = (edge: number): number => -edge,
): ColourStep[] {
  const lower = sample(below, edges.length, style).map((colour, index) => ({
    from: index + 1 < edges.length ? mirror(edges[index + 1]) : -Infinity,
    colour,
  }));
  const middle: ColourStep = { from: mirror(edges[0]), colour: sample(NEUTRAL, 1, style)[0], clear: true };
  return [...lower.reverse(), middle, ...sequential(edges, above, style)];
}

function named(labels: readonly string[]): ColourStep[] {
  return labels.map((label, index) => ({
    from: index + 1,
    colour: CLASS_COLOURS[index % CLASS_COLOURS.length],
    label,
  }));
}

function rainEdges(millimetres: number[], inches: number[], style: ScaleStyle): number[] {
  return style.inches ? inches.map((edge) => edge * MM_PER_INCH) : millimetres;
}

const rainDifference = (style: ScaleStyle): ColourStep[] =>
  diverging(rainEdges([0.2, 1, 2, 5, 10], [0.01, 0.05, 0.1, 0.2, 0.5], style), [BROWN, TEAL], style);

const ANY_DEPTH = {
  millimetres: [0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 75, 100, 200],
  inches: [0.005, 0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 2, 3, 4, 8],
};

/** A shower, a wet day, a flood. So few, that most maps still share their classes. */
const DEPTHS = [
  {
    upToMm: 40,
    millimetres: [0.1, 0.5, 1, 2, 3, 5, 7.5, 10, 15, 20, 30],
    inches: [0.005, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1],
  },
  {
    upToMm: 150,
    millimetres: [0.1, 2, 5, 10, 20, 30, 40, 50, 60, 80, 100],
    inches: [0.005, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4],
  },
  {
    upToMm: Infinity,
    millimetres: [0.1, 10, 25, 50, 75, 100, 150, 200, 300, 400, 600],
    inches: [0.005, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24],
  },
];

const SCALES: Record<ScaleName, (style: ScaleStyle) => ColourStep[]> = {
  rate: (style) => {
    const inches = [0.005, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 4];
    return sequential(rainEdges([0.1, 0.5, 1, 2, 5, 10, 20, 35, 60, 100], inches, style), RAIN, style);
  },
  depth: (style) => {
    const { millimetres, inches } =
      DEPTHS.find(({ upToMm }) => (style.maxDepthMm ?? NaN) <= upToMm) ?? ANY_DEPTH;
    return sequential(rainEdges(millimetres, inches, style), RAIN, style);
  },
  dbz: (style) => sequential([5, 15, 20, 25, 30, 35, 40, 45, 50, 55], RAIN, style),
  reflectivity: (style) => sequential([5, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65], RAIN, style),
  'rate-difference': rainDifference,
  'depth-difference': rainDifference,
  'dbz-difference': (style) => diverging([1, 3, 6, 10, 20], [BROWN, TEAL], style),
  ratio: (style) => diverging([1.1, 1.25, 2, 4], [BROWN, TEAL], style, (edge) => 1 / edge),
  'return-period': (style) => sequential([1, 2, 5, 10, 25, 50, 100, 200, 500, 1000], AMBER, style),
  exceedance: (style) => sequential([1, 1.25, 1.5, 2, 3], RED, style),
  fraction: (style) => sequential([0, 0.25, 0.5, 0.75, 0.9, 0.99], BLUE, style),
  quality: (style) => sequential([0, 0.2, 0.4, 0.6, 0.8], BLUE, style),
  clutter: (style) => sequential([0.01, 0.25, 0.5, 0.75], BROWN, style),
  // Still air is a measurement too, so its class is painted.
  velocity: (style) =>
    diverging(
      style.inches ? [2, 10, 20, 30, 45, 70].map((mph) => mph * MS_PER_MPH) : [1, 5, 10, 15, 20, 30],
      [BLUE, RED],
      style,
    ).map(({ from, colour, clear }) => ({
      from,
      colour: clear ? '#9a9da3' : colour,
    })),
  'spectrum-width': (style) =>
    sequential(
      style.inches ? [0, 2, 4, 6, 9, 13, 18, 25].map((mph) => mph * MS_PER_MPH) : [0, 1, 2, 3, 4, 6, 8, 12],
      AMBER,
      style,
    ),
  zdr: (style) => sequential([-2, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 5], RAIN, style),
  correlation: (style) => sequential([0.5, 0.7, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99], AMBER, style),
  // Some radars count from -180 degrees, and others from 0.
  phidp: (style) => sequential([-180, -90, -30, 0, 20, 40, 60, 80, 100, 130, 180, 270], RAIN, style),
  kdp: (style) => sequential([-1, 0, 0.25, 0.5, 1, 1.5, 2, 3, 5], RAIN, style),
  convergence: (style) => diverging([0.1, 0.25, 0.5, 1, 2], [BLUE, RED], style),
  distance: (style) => {
    const miles = [0.1, 0.25, 0.5, 1, 2, 3, 5].map((edge) => edge * M_PER_MILE);
    return sequential(
      [1, ...(style.inches ? miles : [250, 500, 1000, 2000, 3000, 5000, 8000])],
      AMBER,
      style,
    );
  },
  duration: (style) => sequential([1, 60, 120, 240, 360, 600, 900, 1800], AMBER, style),
  height: (style) => {
    const feet = [0, 1000, 2000, 3000, 5000, 7000, 10_000, 15_000].map((edge) => edge * M_PER_FOOT);
    return sequential(style.inches ? feet : [0, 250, 500, 1000, 1500, 2000, 3000, 5000], AMBER, style);
  },
  'echo-class': () => named(ECHO_CLASSES.slice(1)),
  radar: ({ classes = ['This radar'] }) => named(classes),
};

/** The user's palette and edges, where they chose any that bear on this scale. */
function chosenSteps(name: ScaleName, style: ScaleStyle): ColourStep[] | undefined {
  const scale = editableScale(name);
  if (!scale) return undefined;
  const breaks = style.breaks?.[scale];
  const own = Array.isArray(breaks) ? breaks : undefined;
  const service = style.palette === 'nws' && SERVICE_EDGES[scale];
  if (service) {
    const usual = service.inches ? rainEdges(service.metric, service.inches, style) : service.metric;
    const edges = own ?? usual;
    return serviceColours(edges, usual, style.dark).map((colour, index) => ({ from: edges[index], colour }));
  }
  if (own)
    return scale.endsWith('difference') ? diverging(own, [BROWN, TEAL], style) : sequential(own, RAIN, style);
  return breaks && SCALES[name]({ ...style, maxDepthMm: undefined });
}

export function colourScale(name: ScaleName, style: ScaleStyle = {}): ColourScale {
  return { steps: chosenSteps(name, style) ?? SCALES[name](style) };
}

/** Whether a known value stands for no rain at all. */
export function isDry(name: ScaleName, value: number): boolean {
  if (name === 'dbz' || name === 'reflectivity') return value <= DRY_DBZ;
  return (name === 'rate' || name === 'depth') && value === 0;
}

export function greatestOf(values: Float32Array): number {
  return values.reduce((most, value) => (value > most ? value : most), 0);
}
