// Imported first by whatever computes: the command line, the scripts and the tests. Flags hold for workers too.

import { setFlagsFromString } from 'node:v8';

const major = parseInt(process.versions.v8);

// Without this, two objects from one literal can come to share a number, so that a sweep takes the next one's
// elevation. It depends on when the compiler finishes. test/main/cli/shared-numbers.js brings it about.
if (major === 13 || major === 14) setFlagsFromString('--no-maglev-escape-analysis');

// Sweeps are large beside the heap, so Node 24 would otherwise collect it all six times a scan.
if (major === 13) setFlagsFromString('--heap-growing-percent=250');
