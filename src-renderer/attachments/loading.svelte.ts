// Loads files other than radar data, and puts the reader's questions to the user.

import type { GaugePreview } from '../../src-core/model/gauge-preview.ts';
import { READER_OPTIONS } from '../../src-core/model/reader-options.ts';
import type { ReaderKind, ReaderOptionKey } from '../../src-core/model/reader-options.ts';
import type { Attachment, AttachmentKind, ReaderOptions } from '../../src-main/api/contract.ts';
import { api, ApiError } from '../api/client.ts';
import { chooseSources, toPaths } from '../api/files.ts';
import type { Source } from '../api/files.ts';
import { library } from '../state/library.svelte.ts';
import { attempt, faultText, messages } from '../state/messages.svelte.ts';
import { counted, inWindowWords } from '../units/window-words.ts';
import { optionsNamed } from './reader-fields.ts';

export type FileKind = AttachmentKind | 'places';

export const KIND_LABELS: Record<FileKind, string> = {
  sounding: 'Sounding',
  terrain: 'Terrain',
  'wind-grid': 'Wind grid',
  model: 'Weather model',
  gauges: 'Gauges',
  'return-periods': 'Return periods',
  overlay: 'Map overlay',
  tiles: 'Map tiles',
  places: 'Points and catchments',
};

const READERS: Partial<Record<FileKind, ReaderKind>> = {
  sounding: 'sounding',
  overlay: 'places',
  places: 'places',
};

/** Their warnings stand beside the setting that names them. */
const NOTED_IN_PLACE: FileKind[] = ['sounding', 'terrain', 'wind-grid', 'model'];

export interface ReaderQuestion {
  title: string;
  reader: ReaderKind | undefined;
  /** Why the file could not be read; null when it could, but on assumptions. */
  fault: string | null;
  notes: string[];
  asked: ReaderOptionKey[];
  options: ReaderOptions;
  answer(options: ReaderOptions | null): void;
}

export interface GaugeReview {
  paths: string[];
  first: GaugePreview;
  /** Null if the user gave up. */
  done(kept: Attachment | null): void;
}

export const loading = $state<{
  question: ReaderQuestion | null;
  review: GaugeReview | null;
  kind: FileKind | null;
}>({
  question: null,
  review: null,
  kind: null,
});

interface Loaded {
  id?: string;
  text: string;
  notes: string[];
  undo(): Promise<void>;
}

async function read(kind: FileKind, sources: Source[], options: ReaderOptions): Promise<Loaded> {
  const paths = await toPaths(sources);
  if (kind === 'places') {
    const { places, warnings, assumptions } = await api.importPlaces({ paths, options });
    const undo = (): Promise<void> => api.removePlaces({ ids: places.map((place) => place.id) });
    return { text: `${counted(places.length, 'place')} added`, notes: [...warnings, ...assumptions], undo };
  }
  const { id, name, description, warnings } = await api.addAttachment({ kind, paths, options });
  const wasKept = library.attachments.some((attachment) => attachment.id === id);
  const undo = async (): Promise<void> => (wasKept ? undefined : api.removeAttachment({ id }));
  return { id, text: `${name}: ${inWindowWords(description)}`, notes: warnings, undo };
}

function ask(question: Omit<ReaderQuestion, 'answer'>): Promise<ReaderOptions | null> {
  return new Promise((answer) => (loading.question = { ...question, answer }));
}

/** The command line takes a grid's missing coordinate system from the output's; the window asks for the file's own. */
function aboutTheFile(error: Error): Error {
  if (!(error instanceof ApiError && error.option === 'crs')) return error;
  return new ApiError({ message: error.message, option: 'fileCrs' });
}

async function readAndAsk(kind: FileKind, sources: Source[]): Promise<Loaded | null> {
  const about = { title: KIND_LABELS[kind], reader: READERS[kind] };
  let options: ReaderOptions = {};
  let asked: ReaderOptionKey[] = [];
  for (;;) {
    loading.kind = kind;
    const result = await read(kind, sources, options).catch(aboutTheFile);
    loading.kind = null;
    if (result instanceof Error) {
      const option = result instanceof ApiError ? result.option : undefined;
      if (option && Object.hasOwn(READER_OPTIONS, option))
        asked = [...new Set([...asked, option as ReaderOptionKey])];
      else if (!about.reader) throw result;
      const answer = await ask({ ...about, fault: faultText(result), notes: [], asked, options });
      if (!answer) return null;
      options = answer;
      continue;
    }
    // What the reader assumed is put to the user too, who may keep it or overrule it.
    const assumed = optionsNamed(result.notes).filter((key) => !asked.includes(key));
    if (assumed.length === 0) return result;
    asked = [...asked, ...assumed];
    const answer = await ask({ ...about, fault: null, notes: result.notes, asked: assumed, options });
    if (answer && JSON.stringify(answer) === JSON.stringify(options)) return { ...result, notes: [] };
    await result.undo();
    if (!answer) return null;
    options = answer;
  }
}

/** Gauges are always shown before they are kept, since a misread column looks like any other. */
async function reviewGauges(sources: Source[]): Promise<Omit<Loaded, 'undo'> | null> {
  loading.kind = 'gauges';
  try {
    const paths = await toPaths(sources);
    const first = await api.previewGauges({ paths });
    loading.kind = null;
    const kept = await new Promise<Attachment | null>((done) => (loading.review = { paths, first, done }));
    return kept && { id: kept.id, text: `${kept.name}: ${inWindowWords(kept.description)}`, notes: [] };
  } finally {
    loading.kind = null;
  }
}

/** Gives the attachment's id; nothing for places, or if the user gave up. */
export function loadFiles(kind: FileKind, dropped?: Source[]): Promise<string | undefined> {
  return attempt(async () => {
    const sources = dropped ?? (await chooseSources('files'));
    if (sources.length === 0) return undefined;
    const loaded = await (kind === 'gauges' ? reviewGauges(sources) : readAndAsk(kind, sources));
    if (!loaded) return undefined;
    await library.refreshFiles();
    messages.show(loaded.text, NOTED_IN_PLACE.includes(kind) ? [] : loaded.notes);
    return loaded.id;
  });
}
