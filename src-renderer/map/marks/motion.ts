import type { FallTrace } from '../../../src-core/model/correction.ts';
import type { LatLon } from '../../../src-core/model/grid.ts';
import type { Arrow } from '../../../src-main/api/contract.ts';
import { fixed, quantity, shownUnit } from '../../units/quantities.ts';
import { metresPerPixel, moved, toPixel } from '../frame.ts';
import type { Frame } from '../frame.ts';
import { addArrow, addCircle, addLine, font, letter, strokeWithHalo } from '../pen.ts';
import type { Mark } from '../scene.ts';
import { circleAround, lengthText, roundLengthM } from './guides.ts';

const WIND_PX_PER_MS = 1.1;
const KEY_MS = 20;
/** Drift is drawn longer than it is until the typical arrow has at least this length. */
const LEAST_DRIFT_PX = 14;

/** Drops the arrows that would crowd one already kept. */
function spaced(arrows: Arrow[], frame: Frame, gapPx: number): { arrow: Arrow; at: [number, number] }[] {
  const kept: { arrow: Arrow; at: [number, number] }[] = [];
  for (const arrow of arrows) {
    const [x, y] = toPixel(frame, arrow);
    if (x < 0 || y < 0 || x > frame.width || y > frame.height) continue;
    if (kept.every(({ at }) => Math.max(Math.abs(at[0] - x), Math.abs(at[1] - y)) > gapPx))
      kept.push({ arrow, at: [x, y] });
  }
  return kept;
}

/** A sample arrow, on the map itself so that a picture of it has the key too. Lines count up from the scale bar. */
function keyMark(line: number, text: string, lengthPx: number, tone: 'label' | 'drift'): Mark {
  return (context, { width, height }, palette) => {
    Object.assign(context, {
      font: font(11),
      textBaseline: 'middle',
      textAlign: 'right',
      fillStyle: palette.paper,
    });
    const [right, y] = [width - 16, height - 80 - line * 21];
    const left = right - context.measureText(text).width - lengthPx - 8;
    context.fillRect(left - 6, y - 10, right - left + 12, 20);
    strokeWithHalo(context, addArrow(new Path2D(), [left, y], lengthPx, 0), palette[tone], 1.3, palette);
    letter(context, text, right, y, palette.ink, palette);
  };
}

export function windMark(arrows: Arrow[]): Mark {
  return (context, frame, palette, style) => {
    const path = new Path2D();
    for (const { arrow, at } of spaced(arrows, frame, 36)) {
      const [dx, dy] = [arrow.uMs * WIND_PX_PER_MS, -arrow.vMs * WIND_PX_PER_MS];
      addArrow(path, [at[0] - dx / 2, at[1] - dy / 2], dx, dy);
    }
    strokeWithHalo(context, path, palette.label, 1, palette);
    const { label, factor } = shownUnit('m/s');
    keyMark(1, `Wind of ${fixed(KEY_MS * factor, 0)} ${label}`, KEY_MS * WIND_PX_PER_MS, 'label')(
      context,
      frame,
      palette,
      style,
    );
  };
}

export function driftMark(arrows: Arrow[]): Mark {
  const lengthM = (arrow: Arrow): number => Math.hypot(arrow.driftEastM, arrow.driftNorthM);
  const drifting = arrows.filter(lengthM);
  const medianM = drifting.map(lengthM).sort((a, b) => a - b)[drifting.length >> 1];
  return (context, frame, palette, style) => {
    if (drifting.length === 0) return;
    const keyM = roundLengthM(Math.max(medianM, 100));
    const stretch = Math.max(1, (LEAST_DRIFT_PX * metresPerPixel(frame)) / (keyM / 2));
    const path = new Path2D();
    for (const { arrow, at } of spaced(drifting, frame, 16)) {
      const [x, y] = toPixel(frame, moved(arrow, stretch * arrow.driftEastM, stretch * arrow.driftNorthM));
      addArrow(path, at, x - at[0], y - at[1]);
    }
    strokeWithHalo(context, path, palette.drift, 1.4, palette);
    const text = `Drift of ${lengthText(keyM)}${stretch > 1 ? ', enlarged' : ''}`;
    keyMark(0, text, (stretch * keyM) / metresPerPixel(frame), 'drift')(context, frame, palette, style);
  };
}

export function spotMark(spot: LatLon, trace: FallTrace | null | undefined): Mark {
  return (context, frame, palette) => {
    const [x, y] = toPixel(frame, spot);
    if (trace) {
      context.setLineDash([3, 4]);
      strokeWithHalo(
        context,
        addLine(new Path2D(), frame, circleAround(spot, trace.uncertaintyM)),
        palette.ink,
        1,
        palette,
      );
      context.setLineDash([]);
      const origin = toPixel(frame, trace.origin);
      const path = addLine(addCircle(new Path2D(), origin, 3.5), frame, [trace.origin, ...trace.path, spot]);
      strokeWithHalo(context, path, palette.drift, 2, palette);
      if (Math.hypot(origin[0] - x, origin[1] - y) > 12) {
        Object.assign(context, { font: font(11, 600), textBaseline: 'middle', fillStyle: palette.paper });
        const text = `left here ${quantity(trace.fallTimeS, 's')} ago`;
        const widthPx = context.measureText(text).width + 10;
        const left = origin[0] < x ? origin[0] - 9 - widthPx : origin[0] + 9;
        context.roundRect(left, origin[1] - 9, widthPx, 18, 4);
        context.fill();
        letter(context, text, left + 5, origin[1], palette.drift, palette);
      }
    }
    strokeWithHalo(context, addCircle(new Path2D(), [x, y], 2), palette.ink, 4, palette);
  };
}
