import { both, first, over, plus, second } from '../kernels/arrays.kernel';
import { bilinearPair, NodeVectors, vectorAt } from '../kernels/lattice.kernel';

/** `mapValue` of wind/vector-map.ts at each of `count` places. */
export function mapAtNodes(
  map: NodeVectors,
  size: i32,
  spacingM: f64,
  places: NodeVectors,
  count: i32,
  out: NodeVectors,
): void {
  for (let node = 0; node < count; node++) {
    const place = plus(over(vectorAt(places, node), both(spacingM)), both(0.5 * (size - 1)));
    const value = bilinearPair(map.east, map.north, size, size, first(place), second(place));
    out.east[node] = first(value);
    out.north[node] = second(value);
  }
}
