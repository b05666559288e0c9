const RUN = 1024;

/**
 * A loop over every cell or gate, as many short calls. `run` must be no closure: V8 keeps the compiled code of a
 * function that is called often, but compiles a closure, or a loop that is entered once, anew for each scan.
 */
export function inRuns<Work>(
  count: number,
  run: (work: Work, from: number, to: number) => void,
  work: NoInfer<Work>,
): void {
  for (let from = 0; from < count; from += RUN) run(work, from, Math.min(count, from + RUN));
}
