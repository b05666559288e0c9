import { planLoop } from '../../../src-core/display/loop-plan.ts';
import { safeFileName } from '../../../src-core/export/file-name.ts';
import type { Storm } from '../../../src-main/api/contract.ts';
import { api } from '../../api/client.ts';
import { mapsOnScreen } from '../../map/on-screen.ts';
import type { Shot } from '../../map/on-screen.ts';
import { library } from '../../state/library.svelte.ts';
import { shortName } from '../../storms/storm-scene.ts';
import { windowText } from '../../units/times.ts';
import type { ExportFormat } from '../export-format.ts';
import { NOT_READY, TOO_SHORT } from '../export-format.ts';
import { makeLoop } from './make-loop.ts';
import { scanScene } from './scan-scene.ts';

/** In scans a second. Each is a whole number of a GIF's hundredths of a second. */
export const SPEEDS = [1, 2, 5, 10];

export const usualSpeed = (scanCount: number): number => (scanCount > 100 ? 10 : scanCount > 20 ? 5 : 2);

const KINDS = [
  { kind: 'gif', name: 'GIF loop', about: 'The scans in turn, with title, legend and time.' },
  { kind: 'mp4', name: 'MP4 video', about: 'The same loop, larger, to pause and wind back.' },
] as const;

export function loopFormats(storm: Storm): ExportFormat[] {
  const [shot] = [...mapsOnScreen].map((take) => take());
  return KINDS.map(({ kind, name, about }) => ({
    name,
    about,
    hindrance: storm.scanCount < 2 ? TOO_SHORT : !shot && NOT_READY,
    asks: ['span'],
    async make({ span, beatsPerS, onprogress }) {
      if (span.fromMs > span.toMs) throw new Error('From must be earlier than To.');
      const { scans, gaps } = await api.timeline({ stormId: storm.id });
      const steps = planLoop(scans, gaps, span, beatsPerS);
      if (steps.length < 2) throw new Error('A loop needs at least two scans, and this span holds fewer.');
      const { bytes, warnings } = await makeLoop({
        kind,
        heading: shortName(storm),
        shot: shot as Shot,
        show: (scanId) => scanScene(storm, scanId),
        notesOf: async (scanId) => (await api.scanLayers({ scanId, products: [] })).report,
        steps,
        beatsPerS,
        onprogress(share) {
          onprogress(share);
          if (library.stormById.get(storm.id)?.revision !== storm.revision)
            throw new Error(`${storm.name}: its scans or settings changed during the export; try again.`);
        },
      });
      const stem = `${shortName(storm)} ${shot?.scene.title} ${windowText(span).replaceAll(':', '')}`;
      return { files: [{ name: safeFileName(stem, kind), bytes }], warnings };
    },
  }));
}
