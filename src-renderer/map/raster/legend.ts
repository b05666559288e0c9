import { editableScale, shownEdge } from '../../../src-core/display/colour-choice.ts';
import { colourScale } from '../../../src-core/display/colour-scales.ts';
import type { ScaleStyle } from '../../../src-core/display/colour-scales.ts';
import type { ProductInfo } from '../../../src-core/model/products.ts';
import { tickUnit, unitOf } from '../../units/quantities.ts';
import { mapPalette } from '../palette.ts';
import type { RasterLayer } from './raster.ts';

export interface LegendKey {
  unit: string;
  /** Whether the swatches are named classes, and not steps with their lower edges. */
  named: boolean;
  swatches: { colour: string; text: string }[];
  /** Classes that stand apart from the ramp. */
  extras: { colour: string; text: string }[];
  /** What an unpainted cell means, where no swatch says. */
  clearText: string | null;
  hatchText: string;
}

const CLEAR_TEXTS: Partial<Record<ProductInfo['scale'], string>> = {
  rate: 'Dry',
  depth: 'Dry',
  dbz: 'Dry',
  'return-period': 'Under the table',
  exceedance: 'Not passed',
  reflectivity: 'No echo',
  clutter: 'None',
  velocity: 'No velocity',
  distance: 'No rain',
  duration: 'No rain',
  'echo-class': 'Kept',
};

export function legendKey({ info, coverage, maxDepthMm, gates }: RasterLayer, style: ScaleStyle): LegendKey {
  const { scale, unit } = info;
  const { steps } = colourScale(scale, { ...style, maxDepthMm, classes: info.classes });
  const { label, factor } = tickUnit(unitOf(info));
  const edgeText = (from: number): string => {
    if (!Number.isFinite(from)) return '';
    const isCoarse = unit === 'ratio' || unit === 'm' || unit === 's';
    const text = String(shownEdge(isCoarse ? Math.round(from * factor * 100) / 100 : from * factor));
    // Hundredths of an inch have room only without their leading zero.
    return (label.startsWith('in') ? text.replace(/\b0\./, '.') : text).replace('-', '−');
  };
  // Above the usual lowest class, what is left clear may be real rain.
  const isRaised = editableScale(scale) && steps[0].from > colourScale(scale, { inches: true }).steps[0].from;
  const clearText = CLEAR_TEXTS[scale] ?? null;
  const { faint, folded } = mapPalette(style.dark ?? false);
  const lowest = edgeText(steps[0].from);
  const ofSweep = [
    ...(lowest && scale !== 'phidp' ? [{ colour: faint, text: `Under ${lowest}` }] : []),
    { colour: folded, text: 'Range folded or no data' },
  ];
  return {
    unit: label,
    named: steps.some((step) => step.label),
    swatches: steps.map((step) => ({ colour: step.colour, text: step.label ?? edgeText(step.from) })),
    extras: gates ? ofSweep : [],
    clearText: gates ? 'No echo' : isRaised ? `${clearText}, or under ${lowest}` : clearText,
    hatchText: gates ? 'Not covered' : coverage ? 'Unknown, or seen in part' : 'Unknown',
  };
}
