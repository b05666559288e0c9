// The window's exports. The command line calls the same functions, with a folder in place of memory.

import { InputError } from '../../../src-core/model/errors.ts';
import type { ExportApi, ExportedFile, ExportRequest } from '../../api/contract.ts';
import type { Context } from '../context.ts';
import { writeInMemory } from './byte-stores.ts';
import { exportAccounts } from './account.ts';
import { exportComparisonMaps, exportComparisonTables } from './comparison.ts';
import { exportExceedance } from './exceedance-maps.ts';
import { whileUnchanged } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { emitMap } from './map-file.ts';
import { exportNetcdf } from './netcdf.ts';
import { exportReviews } from './review.ts';
import { scanMap } from './scan-maps.ts';
import { exportSection } from './section.ts';
import { exportGaugeTables, exportPlaces } from './tables.ts';
import { exportSeries, exportTotal } from './total-maps.ts';

/** The answer crosses to the window in one piece. */
const MAX_EXPORT_BYTES = 512 * 1024 ** 2;

function requireRoom(bytes: number): void {
  if (bytes > MAX_EXPORT_BYTES)
    throw new InputError(
      'This export is too large for the window; use a longer step, or "fallstreak export"',
    );
}

async function runExport(exporter: Exporter, request: ExportRequest): Promise<unknown> {
  switch (request.kind) {
    case 'scan':
      return emitMap(exporter, await scanMap(exporter, request));
    case 'section-csv':
      return exportSection(exporter, await exporter.api.scanSection(request));
    case 'total':
      return exportTotal(exporter, request);
    case 'series':
      return exportSeries(exporter, request);
    case 'netcdf':
      return exportNetcdf(exporter, request);
    case 'exceedance':
      return exportExceedance(exporter, request);
    case 'comparison': {
      const comparison = await exporter.api.compare({ selections: request.selections });
      if (comparison.maps.some(Boolean)) return exportComparisonMaps(exporter, comparison, request);
      throw new InputError('These storms do not overlap, so there is no map of their difference');
    }
    case 'comparison-csv':
      return exportComparisonTables(exporter, await exporter.api.compare({ selections: request.selections }));
    case 'review-csv': {
      const reviews = [];
      for (const asked of request.reviews)
        reviews.push({ selection: asked.selection, review: await exporter.api.review(asked) });
      return exportReviews(exporter, reviews);
    }
    case 'steps-csv':
      return exportAccounts(exporter, [{ ...request, answer: await exporter.api.account(request) }]);
    case 'gauges-csv':
      return exportGaugeTables(exporter, request);
    case 'places-csv':
    case 'swmm': {
      const { kind, selection, placeIds, stepMinutes } = request;
      return exportPlaces(exporter, { kind, selection, places: placeIds, stepMinutes });
    }
  }
}

function stormIdsOf({ library }: Context, request: ExportRequest): number[] {
  if ('scanId' in request) return [library.scans.get(request.scanId).stormId];
  if (request.kind === 'review-csv') return request.reviews.map(({ selection }) => selection.stormId);
  return ('selections' in request ? request.selections : [request.selection]).map(({ stormId }) => stormId);
}

export function createExports(context: Context, api: Exporter['api']): ExportApi {
  return {
    async exportFiles(request): ReturnType<ExportApi['exportFiles']> {
      const files: ExportedFile[] = [];
      const warnings = new Set<string>();
      let totalBytes = 0;
      const exporter: Exporter = {
        context,
        api,
        caveats: [],
        inches: request.inches,
        style: { ...request.colours, inches: request.inches },
        async emit(file): Promise<void> {
          totalBytes += file.bytes.length;
          requireRoom(totalBytes);
          files.push(file);
        },
        emitInPlace: async (name, write) =>
          exporter.emit({ name, bytes: await writeInMemory(write, requireRoom) }),
        note: (notes) => notes.warnings?.forEach((warning) => warnings.add(warning)),
        progress: () => undefined,
      };
      await whileUnchanged(context, stormIdsOf(context, request), () => runExport(exporter, request));
      return { files, warnings: [...warnings] };
    },
  };
}
