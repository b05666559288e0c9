/** Whoever supplies the workers' tasks names them here, by declaration merging: `groups` loads each module of tasks. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TaskRegistry {}

type Groups = TaskRegistry extends { groups: infer Loaders } ? Loaders : never;

export type TaskGroup = keyof Groups & string;
type Tasks<G extends TaskGroup> = Awaited<ReturnType<Groups[G]>>;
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
