// The inner loops of the correction, in AssemblyScript. Each lies beside the TypeScript file that calls it.
// scripts/compile-kernels.ts compiles them into compiled.json, and workspace.ts runs them.

export { reserve, top } from './arrays.as';
export { quantile } from '../kernels/quantile.as';
export { weighFalls } from '../fall/full.as';
export { landWhole, settle } from '../fall/landing.as';
export { mapAtNodes } from '../fall/motion.as';
export { clearance } from '../fall/scene.as';
export { landSorted } from '../fall/sorting.as';
export { synchronise } from '../fall/synchronise.as';
export { integrateFalls } from '../fall/trajectories.as';
export { windsAtTop } from '../fall/wind-field.as';
export { mixDigest } from './digest.as';
export { farthestM, sortByRing } from '../rain/polar-cells.as';
export { gridLevel } from '../rain/polar-to-grid.as';
export { indexRays } from '../rain/ray-index.as';
export { drawSweep } from '../rain/sweep-sampler.as';
export { encodeFrame, sumRingTimes } from '../wind/echo-frame.as';
export { foldedCandidates } from '../wind/folded-search.as';
export { boxSum, detail, shrink } from '../wind/image.as';
export { fitLayer } from '../wind/layer-fit.as';
export { climbToPeak, searchShift, weighPatches } from '../wind/match.as';
export { sortIntoLayers } from '../wind/profile.as';
export { sampleSweep } from '../wind/radial-samples.as';
export { fitDepartures, sumResiduals } from '../wind/variation.as';
export { markBlockage } from '../quality/blockage.as';
export { discLevelDbz, grainDb, markDisc, markRainingColumns } from '../quality/clear-air.as';
export { markClutter } from '../quality/clutter.as';
export { markLowCorrelation, sampleRainCorrelation } from '../quality/correlation.as';
export { cellMeans } from '../quality/evidence.as';
export { summarise } from '../quality/layer.as';
export { repair } from '../quality/repair.as';
export { markSpeckle } from '../quality/speckle.as';
export { markSpokes } from '../quality/spokes.as';
