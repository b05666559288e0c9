import { shownEdge } from '../display/colour-choice.ts';
import { colourScale, MM_PER_INCH, MS_PER_MPH } from '../display/colour-scales.ts';
import type { ColourStep, ScaleStyle } from '../display/colour-scales.ts';
import { M_PER_FOOT, M_PER_MILE } from '../display/us-units.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import type { ProductInfo } from '../model/products.ts';
import { escapeXml } from './xml.ts';

/** Grey, through which a base map still shows; dry cells are clear. */
const UNKNOWN_RGBA = '128,128,128,110';
const BELOW_LABELS: Partial<Record<ProductInfo['scale'], (range: string) => string>> = {
  rate: (range) => `dry, or ${range}`,
  depth: (range) => `dry, or ${range}`,
  exceedance: () => 'not passed',
  'return-period': () => 'under the table',
  'echo-class': () => ECHO_CLASSES[0],
};

/** QGIS's discrete classes include their upper edge and ours their lower, so each edge moves down a hair. */
function justBelow(edge: number): number {
  return Number((edge - Math.max(Math.abs(edge) * 2e-7, 1e-9)).toPrecision(10));
}

/** The unit of the labels, and the factor that takes the grid's values there. */
function labelUnit(unit: string, scale: ProductInfo['scale'], { inches }: ScaleStyle): [string, number] {
  if (unit === 'fraction') return ['%', 100];
  if (inches && unit.startsWith('mm')) return [unit.replace('mm', 'in'), 1 / MM_PER_INCH];
  if (inches && unit === 'm') return scale === 'height' ? ['ft', 1 / M_PER_FOOT] : ['mi', 1 / M_PER_MILE];
  if (inches && unit === 'm/s') return ['mph', 1 / MS_PER_MPH];
  return [unit === 'ratio' ? 'times' : unit, 1];
}

function rangeLabel(from: number, to: number, [unit, factor]: [string, number]): string {
  const round = (edge: number): number => shownEdge(edge * factor);
  if (from === -Infinity) return `under ${round(to)} ${unit}`;
  return to === Infinity ? `${round(from)} ${unit} or more` : `${round(from)} to ${round(to)} ${unit}`;
}

/** A QGIS style for band 1. QGIS applies it by itself when it lies beside the GeoTIFF under the same name. */
export function encodeQml(
  { label, unit, scale, classes: names }: ProductInfo,
  style: ScaleStyle = {},
): Uint8Array {
  const { steps } = colourScale(scale, { ...style, classes: names });
  const below: ColourStep[] =
    steps[0].from === -Infinity ? [] : [{ from: -Infinity, colour: '#ffffff', clear: true }];
  const classes = [...below, ...steps];
  const items = classes.map((step, index) => {
    const to = classes.at(index + 1)?.from ?? Infinity;
    const value = to === Infinity ? 'inf' : justBelow(to);
    const range = rangeLabel(step.from, to, labelUnit(unit, scale, style));
    const text = escapeXml(
      step.label ?? (below.includes(step) ? BELOW_LABELS[scale]?.(range) : null) ?? range,
    );
    return `          <item value="${value}" color="${step.colour}" alpha="${step.clear ? 0 : 255}" label="${text}"/>`;
  });
  const [min, max] = [classes[1].from, classes[classes.length - 1].from];
  return new TextEncoder().encode(`<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.28.0" styleCategories="Symbology|CustomProperties">
  <customproperties>
    <property key="fallstreak/product" value="${escapeXml(label)}"/>
  </customproperties>
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor="${UNKNOWN_RGBA}" classificationMin="${min}" classificationMax="${max}">
      <rastershader>
        <colorrampshader colorRampType="DISCRETE" classificationMode="1" clip="0" minimumValue="${min}" maximumValue="${max}">
${items.join('\n')}
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
`);
}
