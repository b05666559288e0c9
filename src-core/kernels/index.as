// The inner loops of the correction, in AssemblyScript. Each lies beside the TypeScript file that calls it.
// scripts/compile-kernels.ts compiles them into compiled.json, and workspace.ts runs them.

export { reserve, top } from './arrays.as';
export { weighFalls } from '../fall/full.as';
export { landWhole, settle } from '../fall/landing.as';
export { clearance } from '../fall/scene.as';
export { landSorted } from '../fall/sorting.as';
export { synchronise } from '../fall/synchronise.as';
export { integrateFalls } from '../fall/trajectories.as';
export { windsAtTop } from '../fall/wind-field.as';
