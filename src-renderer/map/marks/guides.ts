import type { LatLon } from '../../../src-core/model/grid.ts';
import { radarName } from '../../../src-core/model/mosaic.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { roundUp } from '../../charts/axes.ts';
import { brief, shownUnit } from '../../units/quantities.ts';
import { metresPerPixel, moved, toPixel } from '../frame.ts';
import type { Frame, Painter } from '../frame.ts';
import type { Palette } from '../palette.ts';
import { addCircle, addLine, font, letter, strokeWithHalo } from '../pen.ts';

const NAME_BELOW_PX = 14;

export function circleAround(centre: LatLon, radiusM: number): LatLon[] {
  return Array.from({ length: 181 }, (_, step) =>
    moved(centre, radiusM * Math.sin((step * Math.PI) / 90), radiusM * Math.cos((step * Math.PI) / 90)),
  );
}

/** The next length that is round in the user's unit. */
export function roundLengthM(leastM: number): number {
  const { factor } = shownUnit('m');
  return roundUp(leastM * factor) / factor;
}

export function lengthText(lengthM: number): string {
  const { label, factor } = shownUnit('m');
  return label === 'km' && lengthM < 999 ? `${brief(lengthM)} m` : `${brief(lengthM * factor)} ${label}`;
}

function ringRadiiM(reachM: number, frame: Frame): number[] {
  const stepM = roundLengthM(Math.max(reachM / 8, 80 * metresPerPixel(frame)));
  return Array.from({ length: Math.floor((reachM * 1.01) / stepM) }, (_, ring) => (ring + 1) * stepM);
}

/** Due south of the radar while it is in view; otherwise towards the middle of the frame. */
function labelPlace(radar: LatLon, radiusM: number, frame: Frame): LatLon {
  const [x, y] = toPixel(frame, radar);
  const isInView = x > 0 && x < frame.width && y > 0 && y < frame.height * 0.7;
  const bearing = isInView ? Math.PI : Math.atan2(frame.width / 2 - x, y - frame.height / 2);
  return moved(radar, radiusM * Math.sin(bearing), radiusM * Math.cos(bearing));
}

/** The radar and the rings' labels, which town names keep clear of. */
export function ringPlaces(radar: LatLon, reachM: number, frame: Frame): LatLon[] {
  return [radar, ...ringRadiiM(reachM, frame).map((radiusM) => labelPlace(radar, radiusM, frame))];
}

function markRadar(context: CanvasRenderingContext2D, centre: [number, number], palette: Palette): void {
  strokeWithHalo(
    context,
    addCircle(addCircle(new Path2D(), centre, 5), centre, 1),
    palette.ink,
    1.3,
    palette,
  );
}

export function paintRings(radar: LatLon, reachM: number, palette: Palette): Painter {
  return (context, frame) => {
    Object.assign(context, { font: font(10), textAlign: 'center', textBaseline: 'middle' });
    for (const radiusM of ringRadiiM(reachM, frame)) {
      Object.assign(context, { strokeStyle: palette.rings, lineWidth: 1 });
      context.setLineDash([2, 4]);
      context.stroke(addLine(new Path2D(), frame, circleAround(radar, radiusM)));
      context.setLineDash([]);
      const [x, y] = toPixel(frame, labelPlace(radar, radiusM, frame));
      letter(context, lengthText(radiusM), x, y, palette.label, palette);
    }
    markRadar(context, toPixel(frame, radar), palette);
  };
}

const namePlace = (site: Site, frame: Frame): LatLon =>
  moved(site, 0, -NAME_BELOW_PX * metresPerPixel(frame));

/** A mosaic's radars and their names, which town names keep clear of. */
export function radarPlaces(sites: Site[], frame: Frame): LatLon[] {
  return sites.flatMap((site) => [site, namePlace(site, frame)]);
}

export function paintRadars(sites: Site[], palette: Palette): Painter {
  return (context, frame) => {
    Object.assign(context, { font: font(10), textAlign: 'center', textBaseline: 'middle' });
    for (const site of sites) {
      markRadar(context, toPixel(frame, site), palette);
      letter(
        context,
        `${radarName(site)} radar`,
        ...toPixel(frame, namePlace(site, frame)),
        palette.ink,
        palette,
      );
    }
  };
}

/** A round distance, and its length at the frame's middle. */
export function scaleBar(frame: Frame): { text: string; lengthPx: number } {
  const lengthM = roundLengthM(44 * metresPerPixel(frame));
  return { text: lengthText(lengthM), lengthPx: lengthM / metresPerPixel(frame) };
}
