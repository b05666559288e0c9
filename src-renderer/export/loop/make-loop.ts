// A loop of scans, as the PNG would show each. One picture is held at a time, however long the storm.

import { colourScale } from '../../../src-core/display/colour-scales.ts';
import type { LoopStep } from '../../../src-core/display/loop-plan.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import { NO_ANSWER } from '../../api/client.ts';
import type { Frame } from '../../map/frame.ts';
import type { Shot } from '../../map/on-screen.ts';
import { mapPalette } from '../../map/palette.ts';
import type { RasterLayer } from '../../map/raster/raster.ts';
import { screenStyle } from '../../map/scene.ts';
import type { Scene } from '../../map/scene.ts';
import { faultText } from '../../state/messages.svelte.ts';
import { timeText, windowText } from '../../units/times.ts';
import { BADGE_COLOURS } from '../picture-margins.ts';
import { composePicture, footLines, loadBasemap } from '../picture.ts';
import { clockMark } from './clock.ts';
import type { Film, FilmSetup } from './film.ts';

interface Content {
  scene: Scene;
  notes?: Notes;
}

export interface LoopRequest {
  kind: 'gif' | 'mp4';
  heading: string;
  /** The map on screen, whose place and legend every picture takes. */
  shot: Shot;
  show(scanId: number): Promise<Content>;
  /** The scan's own, without the work of making its map. */
  notesOf(scanId: number): Promise<Notes>;
  steps: LoopStep[];
  beatsPerS: number;
  /** Called before each piece of work, with the share that is done. It throws to stop the loop. */
  onprogress(share: number): void;
}

const [LEAST_WIDTH_PX, MOST_WIDTH_PX, MOST_HEIGHT_PX] = [600, 1280, 900];
const VIDEO_SIDE_PX = 1600;
const MOST_FAULTS_LISTED = 3;
/** For the hint and the notes that a product adds to its scan's. */
const SPARE_LINES = 3;
const SURVEY_SHARE = 0.15;
const MOST_MB = 250;

/** The same ground, in a picture that has room for its lettering and is small enough to send. */
function sizedFrame({ worldPx, left, top, width, height }: Frame): Frame {
  const scale = Math.max(LEAST_WIDTH_PX / width, Math.min(1, MOST_WIDTH_PX / width, MOST_HEIGHT_PX / height));
  const [across, down] = [width, height].map((side) => Math.round(side * scale));
  return { worldPx: worldPx * scale, left: left * scale, top: top * scale, width: across, height: down };
}

function unknownLayer(layer: RasterLayer): RasterLayer {
  const nothing = new Float32Array(layer.values.length).fill(NaN);
  const { observed, gates } = layer;
  return {
    ...layer,
    values: nothing,
    observed: observed && nothing,
    gates: gates && nothing,
    swipe: undefined,
  };
}

function listed(faults: string[]): string[] {
  const more = faults.length - MOST_FAULTS_LISTED;
  return more > 1 ? [...faults.slice(0, MOST_FAULTS_LISTED), `So are ${more} more scans.`] : faults;
}

/** Lets the window paint its progress and hear Cancel. A timer would crawl while the window is hidden. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function openFilm(kind: LoopRequest['kind'], setup: FilmSetup): Promise<Film> {
  return kind === 'gif'
    ? (await import('./gif.ts')).gifFilm(setup)
    : (await import('./mp4.ts')).mp4Film(setup);
}

/** Each picture has its own scan's small print, and all must leave room for the longest. */
async function roomForFoot({ steps, notesOf, onprogress }: LoopRequest, widthPx: number): Promise<number> {
  let most = 0;
  for (const [index, step] of steps.entries()) {
    onprogress((SURVEY_SHARE * index) / steps.length);
    // A scan that fails says why when it is drawn.
    const notes = 'scan' in step ? await notesOf(step.scan.id).catch(() => undefined) : undefined;
    most = Math.max(most, footLines(notes, widthPx).length);
  }
  return most + SPARE_LINES;
}

/** What has no line of its own is squeezed into the last, so that nothing is lost. */
function fitted(lines: string[], count: number): string[] {
  return Array.from({ length: count }, (_, line) =>
    lines.slice(line, line + 1 < count ? line + 1 : undefined).join(' '),
  );
}

export async function makeLoop(request: LoopRequest): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { kind, heading, shot, show, steps, beatsPerS, onprogress } = request;
  const layer = shot.scene.raster as RasterLayer;
  const [style, frame, unknown] = [screenStyle(), sizedFrame(shot.frame), unknownLayer(layer)];
  const blank = (subtitle: string, text: string): Scene => ({
    ...shot.scene,
    subtitle,
    hint: undefined,
    badges: [...shot.scene.badges.filter(({ tone }) => tone === 'simulated'), { text, tone: 'danger' }],
    raster: unknown,
    marks: [],
  });
  const faults = new Set<string>();
  async function contentOf(step: LoopStep): Promise<Content> {
    if ('gap' in step) return { scene: blank(windowText(step.gap), 'A gap: the rain is unknown') };
    const when = timeText(step.scan.timeMs);
    try {
      const { scene, notes } = await show(step.scan.id);
      return { scene: scene.raster ? scene : blank(when, 'This scan holds no data for this layer'), notes };
    } catch (error) {
      if (faultText(error) === NO_ANSWER) throw error;
      const warning = `The scan of ${when} is shown as unknown: ${faultText(error)}`;
      faults.add(warning);
      return {
        scene: blank(when, 'This scan could not be computed'),
        notes: { warnings: [warning], assumptions: [] },
      };
    }
  }

  await loadBasemap([{ ...shot, frame }], style);
  const lineCount = await roomForFoot(request, frame.width);

  const ofMap = Object.values(mapPalette(style.dark ?? false))
    .map(String)
    .filter((colour) => colour.startsWith('#'));
  const { steps: classes } = colourScale(layer.info.scale, { ...style, classes: layer.info.classes });
  const ofClasses = classes.map(({ colour }) => colour);
  const keyColours = [...ofClasses, ...ofMap, ...Object.values(BADGE_COLOURS)];
  const sharpness = kind === 'gif' ? 1 : Math.max(1, VIDEO_SIDE_PX / Math.max(frame.width, frame.height));
  const film = await openFilm(kind, { beatsPerS, keyColours });
  try {
    for (const [index, step] of steps.entries()) {
      await breathe();
      onprogress(SURVEY_SHARE + ((1 - SURVEY_SHARE) * index) / steps.length);
      const { scene, notes } = await contentOf(step);
      const foot = fitted(footLines(notes, frame.width, [scene]), lineCount);
      const lettering = { heading, foot, besideTitle: clockMark(steps, step) };
      const picture = composePicture([{ ...shot, scene, frame }], lettering, style, sharpness);
      await film.add(picture, step.beats);
      // Frees the pixels now; the garbage collector does not see their weight.
      picture.canvas.width = 0;
      if (film.byteLength() > MOST_MB * 1e6)
        throw new Error(
          `The loop passed ${MOST_MB} MB at picture ${index + 1} of ${steps.length}. Choose a shorter span.`,
        );
    }
    onprogress(1);
    return { bytes: await film.finish(), warnings: listed([...faults]) };
  } finally {
    film.close?.();
  }
}
