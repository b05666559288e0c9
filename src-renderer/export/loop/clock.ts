import type { LoopStep } from '../../../src-core/display/loop-plan.ts';
import { font } from '../../map/pen.ts';
import type { Mark } from '../../map/scene.ts';
import { clockText, zoneText } from '../../units/times.ts';

const [BAR_PX, BAR_TOP_PX, BAR_HEIGHT_PX] = [200, 26, 8];

const startOf = (step: LoopStep): number => ('gap' in step ? step.gap.fromMs : step.scan.timeMs);

/** The time in large figures, over a bar of the whole loop: a tick for each scan, and a break for each gap. */
export function clockMark(steps: LoopStep[], now: LoopStep): Mark {
  const [fromMs, toMs] = [startOf(steps[0]), startOf(steps[steps.length - 1])];
  return (context, { width }, palette) => {
    const x = (timeMs: number): number =>
      Math.round(width - 2 - (BAR_PX * (toMs - timeMs)) / (toMs - fromMs));
    const fill = (colour: string, left: number, right: number, overhangPx = 0): void => {
      context.fillStyle = colour;
      context.fillRect(left, BAR_TOP_PX - overhangPx, right - left, BAR_HEIGHT_PX + 2 * overhangPx);
    };
    fill(palette.rivers, x(fromMs), x(toMs));
    for (const step of steps) {
      if ('gap' in step) fill(palette.paper, x(step.gap.fromMs) + 1, x(step.gap.toMs));
      else fill(palette.coast, x(step.scan.timeMs), x(step.scan.timeMs) + 1);
    }
    if ('gap' in now) fill(palette.drift, x(now.gap.fromMs), x(now.gap.toMs) + 1, -2);
    else fill(palette.ink, x(now.scan.timeMs) - 1, x(now.scan.timeMs) + 2, 3);
    Object.assign(context, { fillStyle: palette.ink, font: font(20, 650), textAlign: 'right' });
    const text = 'gap' in now ? 'No scans' : `${clockText(now.scan.timeMs)} ${zoneText(now.scan.timeMs)}`;
    context.fillText(text, width, 17);
  };
}
