// An import analyses a scan, and corrects it an hour of scans later. The decoded sweeps wait in between, as far as
// there is room, which spares decoding them twice. They move between threads without being copied.

import type { Volume } from '../../../src-core/model/scan.ts';

export interface Parcel {
  /** Tells what was decoded, and how. */
  key: string;
  volume: Volume;
  /** Those of the volume's codes, which nothing else uses. */
  buffers: ArrayBuffer[];
}

/** Workers need memory too, so more of them leave less. */
export const roomBytesBeside = (workers: number): number => (480 * 1024 ** 2) / Math.max(2, workers);

const bytesOf = ({ buffers }: Parcel): number => buffers.reduce((sum, { byteLength }) => sum + byteLength, 0);

/** By the scan's content. */
export class WaitingParcels {
  readonly #parcels = new Map<string, Parcel>();
  readonly #roomBytes: number;

  constructor(roomBytes: number) {
    this.#roomBytes = roomBytes;
  }

  /** The oldest are wanted soonest, so it is the newcomer that is turned away. */
  offer(content: string, parcel: Parcel): void {
    const bytes = [...this.#parcels.values(), parcel].reduce((sum, held) => sum + bytesOf(held), 0);
    if (bytes <= this.#roomBytes) this.#parcels.set(content, parcel);
  }

  take(content: string): Parcel | undefined {
    const parcel = this.#parcels.get(content);
    this.#parcels.delete(content);
    return parcel;
  }
}
