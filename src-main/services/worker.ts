// The entry of every worker thread: one task at a time, one reply each.

import { parentPort } from 'node:worker_threads';
import { useNodeZlib } from '../node-zlib.ts';
import { serveTasks } from '../jobs/serve-tasks.ts';
import { TASK_GROUPS } from './tasks.ts';

useNodeZlib();
if (parentPort) serveTasks(parentPort, TASK_GROUPS);
