// Everything that a worker can do. A group is a module whose exported functions each take one
// cloneable request; it loads on first use. The main thread imports only the types.

export const TASK_GROUPS = {
  account: () => import('./account/tasks.ts'),
  exports: () => import('./exports/tasks.ts'),
  files: () => import('./import/file-tasks.ts'),
  mosaics: () => import('./mosaics/mosaic-tasks.ts'),
  scans: () => import('./scans/scan-tasks.ts'),
  totals: () => import('./totals/tasks.ts'),
  views: () => import('./scans/view-tasks.ts'),
  attachments: () => import('./attachments/attachment-tasks.ts'),
};

declare module '../jobs/task-types.ts' {
  interface TaskRegistry {
    groups: typeof TASK_GROUPS;
  }
}
