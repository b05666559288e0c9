import { nameInCrs, safeFileName } from '../../src-core/export/file-name.ts';
import type { ExportRequest, Storm } from '../../src-main/api/contract.ts';
import { api } from '../api/client.ts';
import { mapsOnScreen } from '../map/on-screen.ts';
import { screenStyle } from '../map/scene.ts';
import { placesOnGrid } from '../places/place-geometry.ts';
import { yardsticksOf } from '../places/yardsticks.ts';
import { makeReport } from '../report/make-report.ts';
import { library } from '../state/library.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { hasTotal, shortName } from '../storms/storm-scene.ts';
import type { ExportFormat } from './export-format.ts';
import { NOT_READY, TOO_SHORT } from './export-format.ts';
import { loopFormats } from './loop/loop-formats.ts';
import { drawPicture, pngBytes } from './picture.ts';
import type { ExportSubject } from './subject.svelte.ts';

type Format = Omit<ExportFormat, 'asks'> & Partial<ExportFormat>;

async function exportFiles(request: ExportRequest): ReturnType<ExportFormat['make']> {
  const { inches, palette, breaks } = screenStyle();
  const { files, warnings } = await api.exportFiles({ ...request, inches, colours: { palette, breaks } });
  return { files: files.map((file) => ({ ...file, name: nameInCrs(file.name, request.epsg) })), warnings };
}

function gridFormats({ raster }: ExportSubject): Format[] {
  const geoTiff: Format = {
    name: 'GeoTIFF',
    about: 'The grid on screen, in metric units, with a style for QGIS.',
    hindrance: !raster && 'There is no finished grid on screen.',
    asks: ['epsg'],
    make: ({ epsg }) => exportFiles({ ...(raster as ExportRequest), epsg }),
  };
  if (raster?.kind !== 'total') return [geoTiff];
  const series: Format = {
    name: 'GeoTIFF series',
    about: 'A grid for each step of the window.',
    hindrance: false,
    asks: ['epsg', 'stepMinutes'],
    make: ({ epsg, stepMinutes }) => exportFiles({ ...raster, epsg, stepMinutes, kind: 'series' }),
  };
  const netcdf: Format = {
    ...series,
    name: 'NetCDF series',
    about: 'The same steps in one CF-NetCDF file.',
    make: ({ epsg, stepMinutes }) => exportFiles({ ...raster, epsg, stepMinutes, kind: 'netcdf' }),
  };
  return [geoTiff, series, netcdf];
}

function pictureFormat(storm: Storm, { notes }: ExportSubject): Format {
  const shots = [...mapsOnScreen].map((shot) => shot());
  return {
    name: 'PNG picture',
    about: `The ${shots.length > 1 ? 'maps' : 'map'} as on screen, with title, legend and scale.`,
    hindrance: shots.includes(null) && NOT_READY,
    async make() {
      const ready = shots.filter((shot) => shot !== null);
      const heading = ready.length > 1 ? `Comparison: ${shortName(storm)}` : shortName(storm);
      const bytes = await pngBytes(await drawPicture(ready, heading, notes, screenStyle()));
      const stem =
        ready.length > 1
          ? 'comparison'
          : `${ready[0].scene.title} ${ready[0].scene.subtitle.replaceAll(':', '')}`;
      return { files: [{ name: safeFileName(`${shortName(storm)} ${stem}`, 'png'), bytes }], warnings: [] };
    },
  };
}

function tableFormats(storm: Storm, { selection, compared }: ExportSubject): Format[] {
  if (compared) {
    const make = (): ReturnType<Format['make']> =>
      exportFiles({ kind: 'comparison-csv', selections: compared });
    return [{ name: 'Comparison CSV', about: 'The table and the curves.', hindrance: false, make }];
  }
  const ofPlaces = (kind: 'places-csv' | 'swmm'): Pick<Format, 'hindrance' | 'asks' | 'make'> => ({
    hindrance: !hasTotal(storm)
      ? TOO_SHORT
      : library.places.length === 0 && 'Add a point or a catchment in Totals first.',
    asks: ['stepMinutes'],
    async make({ stepMinutes }) {
      const { grid } = await api.total({ selection, products: [] });
      const placeIds = placesOnGrid(library.places, grid).map((place) => place.id);
      if (placeIds.length === 0) throw new Error(`No point or catchment lies on the grid of ${storm.name}.`);
      return exportFiles({ kind, selection, placeIds, stepMinutes });
    },
  });
  const { gauges = '' } = session;
  return [
    { name: 'Places CSV', about: 'The hyetograph of each point and catchment.', ...ofPlaces('places-csv') },
    { name: 'SWMM rain file', about: 'Each point and catchment as a rain gauge.', ...ofPlaces('swmm') },
    {
      name: 'Gauges CSV',
      about: 'Gauge and radar totals, and the scores.',
      hindrance: !gauges && 'Load gauges first.',
      make: () => exportFiles({ kind: 'gauges-csv', selection, gauges }),
    },
  ];
}

function reviewFormat(storm: Storm, { selection, compared }: ExportSubject): Format {
  return {
    name: 'Greatest depths CSV',
    about: 'How much, when and how rare, for the map and each place.',
    hindrance: !hasTotal(storm) && TOO_SHORT,
    async make() {
      const reviews = [];
      for (const one of compared ?? [selection]) {
        const { grid } = await api.total({ selection: one, products: [] });
        const places = placesOnGrid(library.places, grid).map((place) => place.id);
        reviews.push({ selection: one, places, wholeMap: true, ...yardsticksOf(storm.id) });
      }
      return exportFiles({ kind: 'review-csv', reviews });
    },
  };
}

export function exportFormats(storm: Storm, subject: ExportSubject): ExportFormat[] {
  const report: Format = {
    name: 'Storm report',
    about: 'One printable HTML file: maps, tables, checks and settings.',
    hindrance: !hasTotal(storm) && TOO_SHORT,
    async make() {
      const bytes = new TextEncoder().encode(await makeReport(storm, subject.selection, session.gauges));
      return {
        files: [{ name: safeFileName(`${storm.name.replaceAll(':', '')} report`, 'html'), bytes }],
        warnings: [],
      };
    },
  };
  const loops = subject.raster?.kind === 'scan' ? loopFormats(storm) : [];
  const ofMaps =
    mapsOnScreen.size > 0 ? [...gridFormats(subject), pictureFormat(storm, subject), ...loops] : [];
  return [...ofMaps, ...tableFormats(storm, subject), reviewFormat(storm, subject), report].map((format) => ({
    asks: [],
    ...format,
  }));
}
