// Every call that the window and the command line can make. Each is `POST /api/<name>` with its
// request as JSON; the answer comes in an envelope that carries typed arrays as binary.

import type { ColourChoice } from '../../src-core/display/colour-choice.ts';
import type { Account, GaugesBesideRadar } from '../../src-core/model/account.ts';
import type { AdjustMethod, GaugeChoices } from '../../src-core/model/adjustment.ts';
import type {
  CorrectionReport,
  FallTrace,
  Lesson,
  LowerSweepSummary,
  WindReport,
} from '../../src-core/model/correction.ts';
import type { Notes, Rejection } from '../../src-core/model/errors.ts';
import type { GaugePreview } from '../../src-core/model/gauge-preview.ts';
import type { Field, Grid, LatLon } from '../../src-core/model/grid.ts';
import type { MosaicCheck } from '../../src-core/model/mosaic.ts';
import type { Place } from '../../src-core/model/places.ts';
import type { ComparisonProduct, ScanProduct, TotalProduct } from '../../src-core/model/products.ts';
import type { Review, ReviewProduct, Yardsticks } from '../../src-core/model/review.ts';
import type { ScanSummary, Site } from '../../src-core/model/scan.ts';
import type { Section, SectionChoices } from '../../src-core/model/section.ts';
import type { MethodName, SettingErrors, SettingsText } from '../../src-core/model/settings.ts';
import type { ShownTilt, Tilt } from '../../src-core/model/tilts.ts';
import type {
  Comparison,
  GaugeCheck,
  PlaceSeries,
  TimeWindow,
  TotalSummary,
} from '../../src-core/model/totals.ts';
import type { Velocity } from '../../src-core/model/wind.ts';

/** The body of every failed call. `option` names the reader option or setting that would settle it. */
export interface ApiFault {
  message: string;
  option?: string;
  cancelled?: boolean;
}

export interface Storm {
  id: number;
  name: string;
  notes: string;
  site: Site;
  startMs: number;
  endMs: number;
  scanCount: number;
  /** After a split: the next storm's first scan, up to which this one's totals run. */
  closing?: { id: number; stormId: number; timeMs: number };
  simulated: boolean;
  /** Its scans are grids, and `site` may be no more than their centre. */
  gridded: boolean;
  /** Of a mosaic: the storms that it is blended from. Its own `site` is their centre. */
  members?: { stormId: number; radarId: number; site: Site }[];
  settings: SettingsText;
  /** Changes whenever any of the storm's results would. */
  revision: string;
}

export interface StoredScan extends ScanSummary {
  id: number;
  stormId: number;
  timeMs: number;
  files: string[];
}

export interface TimelineScan {
  id: number;
  timeMs: number;
  /** Of the surface rain; null until computed under the storm's present settings. */
  meanRateMmH: number | null;
  maxRateMmH: number | null;
}

export interface ImportResult {
  added: number;
  duplicates: number;
  stormIds: number[];
  rejected: Rejection[];
  /** Why scans that went in could not be corrected, once for each cause. */
  warnings: string[];
}

export interface Job {
  id: number;
  kind: 'import' | 'compute';
  label: string;
  done: number;
  total: number;
  state: 'running' | 'finished' | 'cancelled' | 'failed';
  error?: string;
  /** An import's outcome so far. */
  imported?: ImportResult;
}

export type AttachmentKind =
  'sounding' | 'terrain' | 'wind-grid' | 'model' | 'gauges' | 'return-periods' | 'overlay' | 'tiles';

/** A file other than radar data that the library keeps. Settings name one by its id. */
export interface Attachment {
  id: string;
  kind: AttachmentKind;
  name: string;
  /** A line on what it holds. */
  description: string;
  warnings: string[];
}

/** What a reader asked for, by `ApiFault.option`. */
export type ReaderOptions = Record<string, string>;

export type StoredPlace = Place & { id: number };

export interface Arrow extends LatLon, Velocity {
  /** From here to where the rain aloft is put on the ground; zero where it is dry. */
  driftEastM: number;
  driftNorthM: number;
}

/** A storm, optionally over part of its time, or under another method than its own. */
export interface Selection extends GaugeChoices {
  stormId: number;
  window?: TimeWindow;
  method?: MethodName;
  /** An attachment of gauges to adjust to. */
  adjustTo?: string;
  /** By default `mean-field`. */
  adjust?: AdjustMethod;
}

export interface ReviewRequest extends Yardsticks {
  selection: Selection;
  /** A number names a stored place. */
  places: (number | Place)[];
  wholeMap?: boolean;
}

export type AccountRequest = Pick<ReviewRequest, 'selection' | 'places'>;

export interface GaugeSeriesRequest {
  selection: Selection;
  /** An attachment. */
  gauges: string;
  /** Of one gauge; by default all. */
  name?: string;
  /** Shorter readings are joined. */
  stepMinutes: number;
}

/** `inches` is for tables and the classes of styles, and `colours` for styles. */
export type ExportRequest = { epsg?: number; inches?: boolean; colours?: ColourChoice } & (
  | { kind: 'scan'; scanId: number; product: ScanProduct; tilt?: Tilt }
  | ({ kind: 'section-csv'; scanId: number } & SectionChoices)
  | { kind: 'total'; selection: Selection; product: TotalProduct }
  | { kind: 'series'; selection: Selection; product: TotalProduct; stepMinutes: number }
  | { kind: 'netcdf'; selection: Selection; product: TotalProduct; stepMinutes?: number }
  | ({ kind: 'exceedance'; selection: Selection; product: ReviewProduct } & Yardsticks)
  | { kind: 'comparison'; selections: Selection[]; product: ComparisonProduct }
  | { kind: 'comparison-csv'; selections: Selection[] }
  | { kind: 'places-csv' | 'swmm'; selection: Selection; placeIds: number[]; stepMinutes: number }
  | { kind: 'review-csv'; reviews: ReviewRequest[] }
  | ({ kind: 'steps-csv' } & AccountRequest)
  | { kind: 'gauges-csv'; selection: Selection; gauges: string }
);

export interface ExportedFile {
  /** Safe as a file name on every system. */
  name: string;
  bytes: Uint8Array;
}

export interface LibraryApi {
  /** Cheap enough to poll. It also shows what another process has changed. `notices` are on the library's own state. */
  overview(): Promise<{ folder: string; storms: Storm[]; jobs: Job[]; notices: string[] }>;
  listScans(request: { stormId?: number }): Promise<{ scans: StoredScan[]; rejected: Rejection[] }>;
  /**
   * Returns at once. Paths are files or folders: the desktop's own, or those that an upload gave.
   * Each setting given here also replaces that of any storm that the files fall in.
   * `only` keeps to the files that these rejections name, or that hold them.
   * With `askArea`, a grid that would be slow is turned away until the `area` setting is given.
   */
  startImport(request: {
    paths: string[];
    settings?: SettingsText;
    only?: string[];
    askArea?: boolean;
  }): Promise<Job>;
  importSample(): Promise<Job>;
  cancelJob(request: { jobId: number }): Promise<void>;
  updateStorm(request: { stormId: number; name?: string; notes?: string }): Promise<Storm>;
  /** Scans from `atMs` on become a new storm. */
  splitStorm(request: { stormId: number; atMs: number }): Promise<Storm[]>;
  mergeStorms(request: { stormIds: number[] }): Promise<Storm>;
  /** A new storm, blended from these. They stay as they are, and it follows their scans. */
  createMosaic(request: { stormIds: number[] }): Promise<Storm>;
  deleteStorm(request: { stormId: number }): Promise<void>;
  /** Replaces the storm's settings, unless there are errors. */
  setSettings(request: {
    stormId: number;
    settings: SettingsText;
  }): Promise<{ storm: Storm; errors: SettingErrors }>;
  getPreferences(): Promise<Record<string, unknown>>;
  setPreferences(request: Record<string, unknown>): Promise<void>;
}

export interface ScanApi {
  /** With `compute`, the scans that lack a result are also corrected in the background. */
  timeline(request: {
    stormId: number;
    compute?: boolean;
  }): Promise<{ scans: TimelineScan[]; gaps: TimeWindow[] }>;
  /** `tilt` chooses the sweep of the products that are moments; `tilts` says which each of them shows. */
  scanLayers(request: { scanId: number; products: ScanProduct[]; tilt?: Tilt }): Promise<{
    grid: Grid;
    layers: Partial<Record<ScanProduct, Field>>;
    tilts: Partial<Record<ScanProduct, ShownTilt>>;
    report: CorrectionReport;
    scan: StoredScan;
  }>;
  /** The wind that a correction would use, without making one. */
  scanWind(request: { scanId: number }): Promise<WindReport>;
  /** What is learned of the radar from the scans around this one. */
  scanLessons(request: { scanId: number }): Promise<Lesson[]>;
  scanArrows(request: { scanId: number }): Promise<Arrow[]>;
  traceFall(request: { scanId: number; at: LatLon }): Promise<FallTrace | null>;
  scanSection(request: { scanId: number } & SectionChoices): Promise<Section>;
  lowerSweepCheck(request: { stormId: number }): Promise<LowerSweepSummary>;
  /** The two-radar check, and the radars' relative calibration. */
  mosaicCheck(request: { stormId: number; window?: TimeWindow }): Promise<MosaicCheck>;
}

export interface AttachmentApi {
  /** `paths` holds a second file where gauge positions come apart from their values. */
  addAttachment(request: {
    kind: AttachmentKind;
    paths: string[];
    options?: ReaderOptions;
  }): Promise<Attachment>;
  /** Reads gauge files without keeping them. */
  previewGauges(request: { paths: string[]; options?: ReaderOptions }): Promise<GaugePreview>;
  listAttachments(): Promise<Attachment[]>;
  removeAttachment(request: { id: string }): Promise<void>;
  /** GeoJSON on WGS 84. Tiles are at `GET /api/tiles/<id>/<z>/<x>/<y>`. */
  overlay(request: { id: string }): Promise<object>;
  importPlaces(request: {
    paths: string[];
    options?: ReaderOptions;
  }): Promise<{ places: StoredPlace[] } & Notes>;
  addPlace(request: Place): Promise<StoredPlace>;
  renamePlace(request: { id: number; name: string }): Promise<void>;
  removePlaces(request: { ids: number[] }): Promise<void>;
  listPlaces(): Promise<StoredPlace[]>;
}

export interface TotalsApi {
  total(request: { selection: Selection; products: TotalProduct[] }): Promise<{
    grid: Grid;
    layers: Partial<Record<TotalProduct, Field>>;
    summary: TotalSummary;
  }>;
  /** A number names a stored place. */
  placeSeries(request: {
    selection: Selection;
    places: (number | Place)[];
    stepMinutes: number;
  }): Promise<
    { series: PlaceSeries[]; /** How it is adjusted to gauges, if at all. */ adjustment?: string } & Notes
  >;
  compare(request: { selections: Selection[] }): Promise<Comparison>;
  gaugeCheck(request: { selection: Selection; gauges: string }): Promise<GaugeCheck>;
}

export interface ReviewApi {
  review(request: ReviewRequest): Promise<Review>;
  /** How each place's total came about. The first call on a storm goes through its scans again. */
  account(request: AccountRequest): Promise<Account>;
  gaugeSeries(request: GaugeSeriesRequest): Promise<GaugesBesideRadar>;
}

export interface ExportApi {
  exportFiles(request: ExportRequest): Promise<{ files: ExportedFile[]; warnings: string[] }>;
}

export type Api = LibraryApi & ScanApi & AttachmentApi & TotalsApi & ReviewApi & ExportApi;

export type MenuCommand =
  | 'open-files'
  | 'open-folder'
  | 'open-sample'
  | 'export'
  | 'settings'
  | 'view-scan'
  | 'view-totals'
  | 'view-compare'
  | 'view-check';

/**
 * `window.fallstreak`, under Electron only. In a browser, files go up by
 * `POST /api/upload?batch=<id>&name=<name>`, which answers with JSON `{ path }`, and come down as downloads.
 */
export interface DesktopBridge<DroppedFile = unknown> {
  /** Empty for a file that is not on disk. */
  pathForFile(file: DroppedFile): string;
  choosePaths(kind: 'files' | 'folder'): Promise<string[]>;
  /** Asks where, and gives the paths written; none if the user declined. */
  saveFiles(files: ExportedFile[]): Promise<string[]>;
  onMenu(listener: (command: MenuCommand) => void): void;
  /** Paths that the system hands over, as by "Open with". */
  onOpenPaths(listener: (paths: string[]) => void): void;
}
