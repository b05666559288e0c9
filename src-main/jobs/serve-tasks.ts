import type { MessagePort } from 'node:worker_threads';
import { toFault } from './messages.ts';
import type { Reply, TaskMessage } from './messages.ts';

type TaskModule = Record<string, (request: unknown) => unknown>;

/** The buffers of a result's parcel move to the main thread instead of being copied. */
interface Moving {
  parcel?: { buffers: ArrayBuffer[] };
}

export function serveTasks(port: MessagePort, groups: Record<string, () => Promise<object>>): void {
  port.on('message', async ({ group, name, request }: TaskMessage) => {
    // A group that fails to load while warming fails again, and is reported, when it is first used.
    if (name === null) return void groups[group]().catch(() => undefined);
    try {
      const tasks = (await groups[group]()) as TaskModule;
      const value = await tasks[name](request);
      port.postMessage({ value } satisfies Reply, (value as Moving | undefined)?.parcel?.buffers);
    } catch (error) {
      port.postMessage({ fault: toFault(error) } satisfies Reply);
    }
  });
}
