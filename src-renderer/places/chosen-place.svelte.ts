import type { PlaceReview, Review } from '../../src-core/model/review.ts';
import type { StoredPlace, Storm } from '../../src-main/api/contract.ts';
import type { Asked } from '../state/query.svelte.ts';
import { reviewQuery } from './totals-review.svelte.ts';

/** The review of the chosen point or catchment, which the inspector and the charts under the map share. */
export class ChosenPlace {
  readonly query: Asked<Review>;
  readonly #place: () => StoredPlace | undefined;

  constructor(storm: () => Storm, place: () => StoredPlace | undefined) {
    this.#place = place;
    this.query = reviewQuery(storm, () => {
      const chosen = place();
      return chosen ? { places: [chosen] } : null;
    });
  }

  /** May be stale, but is never another place's. */
  get answer(): (Review & { place: PlaceReview }) | undefined {
    const { request, value } = this.query.shown ?? {};
    const [asked] = (request as { places: StoredPlace[] } | undefined)?.places ?? [];
    return value && asked.id === this.#place()?.id ? { ...value, place: value.places[0] } : undefined;
  }
}
