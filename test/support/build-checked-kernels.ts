import { buildKernels } from '../../scripts/build/kernels.ts';

export const setup = () => buildKernels(true);
