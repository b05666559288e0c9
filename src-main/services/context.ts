import type { Jobs } from '../jobs/jobs.ts';
import type { Pool } from '../jobs/pool.ts';
import type {} from './tasks.ts';
import type { Library } from '../library/library.ts';
import type { Corrections } from './scans/corrections.ts';

/** What the services share. Only the main thread touches the library; workers get and give packed bytes. */
export interface Context {
  library: Library;
  pool: Pool;
  jobs: Jobs;
  corrections: Corrections;
}
