// The inner loops of the correction, in AssemblyScript. Each lies beside the TypeScript file that calls it.
// scripts/build/kernels.ts compiles them, and workspace.ts runs them.

export { reserve, top } from './arrays.kernel';
export { weighFalls } from '../fall/full.kernel';
export { landWhole, settle } from '../fall/landing.kernel';
export { landSorted } from '../fall/sorting.kernel';
export { synchronise } from '../fall/synchronise.kernel';
export { integrateFalls } from '../fall/trajectories.kernel';
export { windsAtTop } from '../fall/wind-field.kernel';
export { mixDigest } from './digest.kernel';
export { farthestM, sortByRing } from '../rain/polar-cells.kernel';
export { gridLevel } from '../rain/polar-to-grid.kernel';
export { drawSweep } from '../rain/sweep-sampler.kernel';
export { scoreWinds } from '../wind/folded-search.kernel';
export { boxSum, detail, shrink } from '../wind/image.kernel';
export { climbToPeak, searchShift, weighPatches } from '../wind/match.kernel';
export { cellMeans, summarise } from '../quality/cell-sums.kernel';
