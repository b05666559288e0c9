// Everything that a worker can do. A group is a module whose exported functions each take one
// cloneable request; it loads on first use. The main thread imports only the types.

export const TASK_GROUPS = {
  exports: () => import('./exports/tasks.ts'),
  files: () => import('./import/file-tasks.ts'),
  scans: () => import('./scans/scan-tasks.ts'),
  totals: () => import('./totals/tasks.ts'),
  attachments: () => import('./attachments/attachment-tasks.ts'),
};

export type TaskGroup = keyof typeof TASK_GROUPS;
type Tasks<G extends TaskGroup> = Awaited<ReturnType<(typeof TASK_GROUPS)[G]>>;
export type TaskName<G extends TaskGroup> = keyof Tasks<G> & string;

export type TaskRequest<G extends TaskGroup, N extends TaskName<G>> = Tasks<G>[N] extends (
  request: infer Request,
) => unknown
  ? Request
  : never;

export type TaskResult<G extends TaskGroup, N extends TaskName<G>> = Tasks<G>[N] extends (
  request: never,
) => infer Result
  ? Awaited<Result>
  : never;
