import type { Palette } from '../../map/palette.ts';
import { strokeWithHalo } from '../../map/pen.ts';

export type Pen = 'beam' | 'melting' | 'streak' | 'correction';

export const groundColour = (dark: boolean): string => (dark ? '#6b5f50' : '#8b7d69');

export function strokeLine(
  context: CanvasRenderingContext2D,
  path: Path2D,
  pen: Pen,
  palette: Palette,
): void {
  context.save();
  if (pen === 'beam') {
    Object.assign(context, { strokeStyle: palette.counties, lineWidth: 0.7 });
    context.stroke(path);
  } else if (pen === 'correction') strokeWithHalo(context, path, palette.drift, 2.8, palette);
  else {
    if (pen === 'melting') context.setLineDash([7, 6]);
    strokeWithHalo(context, path, palette.ink, 1.1, {
      ...palette,
      halo: pen === 'melting' ? palette.lining : palette.halo,
    });
  }
  context.restore();
}
