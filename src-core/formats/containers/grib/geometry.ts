// Section 3: where a field's points lie.

import { InputError } from '../../../model/errors.ts';
import type { LatLon } from '../../../model/grid.ts';
import { damaged } from './section.ts';
import type { Section } from './section.ts';

export interface GribGeometry {
  /** As a PROJ string; null for plain degrees. */
  projection: string | null;
  /** The first point stored. Its longitude may run to 360. */
  first: LatLon;
  /** From one point to the next as stored, in metres or degrees; negative towards the west or south. */
  stepX: number;
  stepY: number;
  columns: number;
  rows: number;
  /** The points are stored column by column. */
  transposed: boolean;
  /** Every second line is stored backwards. `values` undoes that. */
  alternating: boolean;
  /** Vectors run along the grid's axes, and not east and north. */
  vectorsAlongGrid: boolean;
}

const TEMPLATE = { degrees: 0, mercator: 10, polar: 20, lambert: 30 };
const UNREAD: Record<number, string | undefined> = {
  1: 'rotated',
  40: 'Gaussian',
  50: 'spectral',
  90: "a satellite's view",
  101: 'unstructured',
  32768: 'rotated',
  32769: 'rotated',
};
const SCANNING = { westward: 0x80, northward: 0x40, transposed: 0x20, alternating: 0x10, staggered: 0x0e };
const ALONG_GRID = 0x08;
const SOUTH_POLE = 0x80;

/** By code table 3.2. */
function earthOf(section: Section): string {
  const axes = (unitM: number): string => `+a=${unitM * section.scaled(21)} +b=${unitM * section.scaled(26)}`;
  const shapes = [
    '+R=6367470',
    `+R=${section.scaled(16)}`,
    '+a=6378160 +b=6356775',
    axes(1000),
    '+ellps=GRS80',
    '+ellps=WGS84',
    '+R=6371229',
    axes(1),
    '+R=6371200',
  ];
  const shape = shapes.at(section.unsigned(15));
  if (!shape) throw new InputError(`its GRIB shape of the earth (${section.unsigned(15)}) is not read`);
  return shape;
}

type Placing = Pick<GribGeometry, 'projection' | 'first' | 'stepX' | 'stepY'> & {
  flags: number;
  scanning: number;
};

function inDegrees(section: Section, columns: number, rows: number): Placing {
  const [basic, parts] = [section.unsigned(39, 4), section.unsigned(43, 4)];
  const perDegree = basic && basic !== 0xffffffff ? parts / basic : 1e6;
  const degrees = (octet: number): number => section.signed(octet, 4) / perDegree;
  const scanning = section.unsigned(72);
  const eastward = (degrees(60) - degrees(51)) * (scanning & SCANNING.westward ? -1 : 1);
  // Both the step and the last point are rounded; the step is trusted while it leads to that point.
  const step = (stated: number, span: number, points: number): number =>
    points < 2 || Math.abs(stated * (points - 1) - span) < 1e-5 ? stated : span / (points - 1);
  return {
    projection: null,
    first: { lat: degrees(47), lon: degrees(51) },
    stepX: step(degrees(64), eastward > 0 ? eastward : eastward + 360, columns),
    stepY: step(degrees(68), Math.abs(degrees(56) - degrees(47)), rows),
    flags: section.unsigned(55),
    scanning,
  };
}

function projected(section: Section, template: number): Placing {
  const degrees = (octet: number): number => section.signed(octet, 4) / 1e6;
  const meridian = (octet: number): number => degrees(octet) - (degrees(octet) > 180 ? 360 : 0);
  const isMercator = template === TEMPLATE.mercator;
  let projection: string;
  if (isMercator) projection = `merc +lat_ts=${degrees(48)} +lon_0=${meridian(43)}`;
  else if (template === TEMPLATE.lambert)
    projection = `lcc +lat_0=${degrees(48)} +lon_0=${meridian(52)} +lat_1=${degrees(66)} +lat_2=${degrees(70)}`;
  else {
    const sign = section.unsigned(64) & SOUTH_POLE ? -1 : 1;
    projection = `stere +lat_0=${90 * sign} +lat_ts=${sign * Math.abs(degrees(48))} +lon_0=${meridian(52)}`;
  }
  return {
    projection: `+proj=${projection} ${earthOf(section)}`,
    first: { lat: degrees(39), lon: degrees(43) },
    stepX: section.unsigned(isMercator ? 65 : 56, 4) / 1000,
    stepY: section.unsigned(isMercator ? 69 : 60, 4) / 1000,
    flags: section.unsigned(47),
    scanning: section.unsigned(isMercator ? 60 : 65),
  };
}

export function geometryOf(section: Section): GribGeometry {
  const template = section.unsigned(13, 2);
  const refuse = (kind: string): InputError =>
    new InputError(
      `its GRIB grid is ${kind} (template 3.${template}), which is not read; regrid it to plain degrees`,
    );
  if (!Object.values(TEMPLATE).includes(template)) throw refuse(UNREAD[template] ?? 'of a rare kind');
  if (section.unsigned(11) !== 0) throw refuse('reduced');
  const [columns, rows] = [section.unsigned(31, 4), section.unsigned(35, 4)];
  if (columns * rows !== section.unsigned(7, 4)) throw damaged('grid');
  const { flags, scanning, stepX, stepY, ...placing } =
    template === TEMPLATE.degrees ? inDegrees(section, columns, rows) : projected(section, template);
  if (scanning & SCANNING.staggered) throw refuse('staggered');
  return {
    ...placing,
    stepX: scanning & SCANNING.westward ? -stepX : stepX,
    stepY: scanning & SCANNING.northward ? stepY : -stepY,
    columns,
    rows,
    transposed: (scanning & SCANNING.transposed) !== 0,
    alternating: (scanning & SCANNING.alternating) !== 0,
    vectorsAlongGrid: (flags & ALONG_GRID) !== 0,
  };
}
