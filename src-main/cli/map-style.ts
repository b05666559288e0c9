// The colours and classes of the QGIS style that goes beside each map.

import { Option } from 'commander';
import type { Command } from 'commander';
import { editableScale, PALETTES, parseBreaks } from '../../src-core/display/colour-choice.ts';
import type { PaletteName } from '../../src-core/display/colour-choice.ts';
import { MM_PER_INCH } from '../../src-core/display/colour-scales.ts';
import type { ScaleStyle } from '../../src-core/display/colour-scales.ts';
import type { ProductInfo } from '../../src-core/model/products.ts';
import { UsageError } from './failures.ts';

export interface StyleOptions {
  palette?: PaletteName;
  classes?: string;
  classUnit?: 'mm' | 'in';
}

export function addStyleOptions(command: Command): void {
  const options = [
    new Option('--palette <NAME>', "nws is the US weather service's (default: standard)").choices(PALETTES),
    new Option(
      '--classes <auto|fixed|A,B,...>',
      "those that suit the map's maximum, the same on every map, or where each starts (default: auto)",
    ),
    new Option('--class-unit <UNIT>', 'of the classes of rain; the grid stays metric (default: mm)').choices([
      'mm',
      'in',
    ]),
  ];
  for (const option of options) command.addOption(option.helpGroup('The QGIS style:'));
}

/** `mapped` is null where no GeoTIFF will be written. */
export function givenStyle(
  { palette, classes, classUnit }: StyleOptions,
  mapped: ProductInfo | null,
): ScaleStyle {
  if (!mapped && (palette ?? classes ?? classUnit) !== undefined)
    throw new UsageError('--palette, --classes and --class-unit style a GeoTIFF, and none will be written');
  const style = { palette, inches: classUnit === 'in' };
  if (!mapped || classes === undefined || classes === 'auto') return style;
  const scale = editableScale(mapped.scale);
  if (classes === 'fixed') return { ...style, breaks: scale && { [scale]: classes } };
  if (!scale) throw new UsageError(`--classes: those of "${mapped.label}" cannot be changed`);
  const perTyped = style.inches && mapped.unit.startsWith('mm') ? MM_PER_INCH : 1;
  try {
    return { ...style, breaks: { [scale]: parseBreaks(classes, scale, perTyped) } };
  } catch (error) {
    throw new UsageError(`--classes: ${(error as Error).message}`);
  }
}
