import type { LatLon } from '../../../src-core/model/grid.ts';
import type { Section, SectionLine } from '../../../src-core/model/section.ts';
import type { Storm } from '../../../src-main/api/contract.ts';
import { offsetM } from '../../map/frame.ts';
import { measureLine, sectionMark } from '../../map/marks/section.ts';
import type { Mark } from '../../map/scene.ts';
import { Query } from '../../state/query.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { scanChoicesOf } from '../scan-choices.svelte.ts';
import { fetchSection } from './section-cache.ts';
import type { SectionRequest } from './section-cache.ts';

/** What the caption and the legend leave free of a small map. */
const LINE_ROOM_PX = { across: 220, down: 105 };

/** The section of the scan on screen, and its line on the map. Make it while a component starts. */
export class SectionTool {
  /** The line while it is dragged. */
  draft = $state.raw<SectionLine | null>(null);
  /** The place on the line that the pointer is over in the section. */
  pointed = $state.raw<LatLon | null>(null);
  readonly query: Query<SectionRequest, Section>;
  readonly #choices = $derived(scanChoicesOf(session.focus));

  readonly marks: Mark[] = $derived.by(() => {
    const line = this.draft ?? this.#choices.line;
    return line ? [sectionMark(line, this.pointed)] : [];
  });

  /** `scanIdAt` counts from the scan on screen. */
  constructor(storm: () => Storm, scanIdAt: (offset: number) => number | undefined) {
    const requestAt = (offset: number): SectionRequest | null => {
      const [scanId, { line, asScanned }] = [scanIdAt(offset), this.#choices];
      return line && scanId !== undefined ? { scanId, revision: storm().revision, line, asScanned } : null;
    };
    this.query = new Query(() => {
      const request = requestAt(0);
      return request && { storms: [storm()], request };
    }, fetchSection);
    $effect(() => {
      const next = this.query.current && requestAt(1);
      // A section that fails says why when the user comes to it.
      if (next) fetchSection(next).catch(() => undefined);
    });
  }

  /** The section takes most of the map's room, so the map closes in on a first line. */
  cut(line: SectionLine, mapMiddle: LatLon): void {
    const [eastM, northM] = offsetM(line.from, line.to).map(Math.abs);
    const metresPerPixel = Math.max(eastM / LINE_ROOM_PX.across, northM / LINE_ROOM_PX.down);
    if (!this.#choices.line) session.focus.camera.lookAt(measureLine(line).middle, mapMiddle, metresPerPixel);
    [this.#choices.line, this.#choices.drawing] = [line, false];
  }
}
