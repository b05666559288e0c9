// The inner loops of the correction, in AssemblyScript. Each lies beside the TypeScript file that calls it.
// scripts/build/kernels.ts compiles them, and workspace.ts runs them.

export { reserve, top } from './arrays.kernel';
export { weighFalls } from '../fall/full.kernel';
export { landWhole, settle } from '../fall/landing.kernel';
export { mapAtNodes } from '../fall/motion.kernel';
export { clearance } from '../fall/scene.kernel';
export { landSorted } from '../fall/sorting.kernel';
export { synchronise } from '../fall/synchronise.kernel';
export { integrateFalls } from '../fall/trajectories.kernel';
export { windsAtTop } from '../fall/wind-field.kernel';
export { mixDigest } from './digest.kernel';
export { farthestM, sortByRing } from '../rain/polar-cells.kernel';
export { gridLevel } from '../rain/polar-to-grid.kernel';
export { indexRays } from '../rain/ray-index.kernel';
export { drawSweep } from '../rain/sweep-sampler.kernel';
export { encodeFrame, sumRingTimes } from '../wind/echo-frame.kernel';
export { foldedCandidates } from '../wind/folded-search.kernel';
export { boxSum, detail, shrink } from '../wind/image.kernel';
export { fitLayer } from '../wind/layer-fit.kernel';
export { climbToPeak, searchShift, weighPatches } from '../wind/match.kernel';
export { sortIntoLayers } from '../wind/profile.kernel';
export { sampleSweep } from '../wind/radial-samples.kernel';
export { fitDepartures, sumResiduals } from '../wind/variation.kernel';
export { cellMeans, summarise } from '../quality/cell-sums.kernel';
