import { expect, it } from 'vitest';
import { gridFrame } from '../../../src-core/wind/echo-frame.ts';
import { scanMotion } from '../../../src-core/wind/scan-motion.ts';
import { mapValue } from '../../../src-core/wind/vector-map.ts';
import { rateScan, showers, squareGrid } from '../../support/planted.ts';

const CELLS_MS = [15, 12];
const SUPERCELL_KM = [14, -9];

/** Showers all round a core of 80 mm/h, which moves at `stormMs(timeS)`. Gives the motion at any place. */
function motionAround(stormMs: (timeS: number) => number[]) {
  const [own, ...neighbours] = [0, -300, 300].map((timeS) => {
    const scan = rateScan(
      squareGrid(192),
      (column, row) => {
        const [eastM, northM] = [1000 * (column - 95.5), 1000 * (95.5 - row)];
        const [uMs, vMs] = stormMs(timeS);
        const offKm = Math.hypot(
          (eastM - uMs * timeS) / 1000 - SUPERCELL_KM[0],
          (northM - vMs * timeS) / 1000 - SUPERCELL_KM[1],
        );
        const around = showers(eastM - CELLS_MS[0] * timeS, northM - CELLS_MS[1] * timeS);
        return 80 * Math.exp(-((offKm / 5) ** 2)) + around * (1 - Math.exp(-((offKm / 20) ** 4)));
      },
      timeS,
    );
    return { timeMs: scan.timeMs, frame: gridFrame(scan) };
  });
  const { map } = scanMotion(own, neighbours)!;
  return (eastKm: number, northKm: number, [uMs, vMs]: number[]) =>
    Math.hypot(
      mapValue(map, map.east, 1000 * eastKm, 1000 * northKm) - uMs,
      mapValue(map, map.north, 1000 * eastKm, 1000 * northKm) - vMs,
    );
}

it('gives a right-mover its own motion, and leaves the cells around it theirs', () => {
  const rightMover = [15, 2];
  const missMs = motionAround(() => rightMover);

  expect(missMs(14, -9, rightMover)).toBeLessThan(2);
  expect(missMs(-25, -9, CELLS_MS)).toBeLessThan(1.5);
  expect(missMs(14, 30, CELLS_MS)).toBeLessThan(1.5);
});

it('does not follow a core that jumps one way and then another', () => {
  const missMs = motionAround((timeS) => (timeS < 0 ? [15, 2] : [6, 14]));
  expect(missMs(14, -9, CELLS_MS)).toBeLessThan(2);
});
