import { afterEach, expect, test, vi } from 'vitest';
import { AmbiguityError } from '../../../src-core/model/errors.ts';
import { inOrder } from '../../../src-main/jobs/in-order.ts';
import { CancelledError } from '../../../src-main/jobs/messages.ts';
import { Pool } from '../../../src-main/jobs/pool.ts';
import type { PoolOptions, RunOptions } from '../../../src-main/jobs/pool.ts';
import { SharedWork } from '../../../src-main/jobs/shared-work.ts';

let pool: Pool;
afterEach(async () => {
  vi.useRealTimers();
  await pool?.close();
});

function stuntPool(options: PoolOptions = {}) {
  pool = new Pool({ threads: 1, workerUrl: new URL('stunt-worker.ts', import.meta.url), ...options });
  return (name: string, request?: unknown, how?: RunOptions): Promise<unknown> =>
    pool.run('stunts' as never, name as never, request as never, how);
}

function gate() {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const open = () => {
    Atomics.store(cell, 0, 1);
    Atomics.notify(cell, 0);
  };
  return { cell, open };
}

test('a worker that dies, hangs or runs out of memory fails only its own task', async () => {
  const run = stuntPool({ heapMb: 48 });
  const [died, starved, next] = await Promise.allSettled([run('die'), run('hoard'), run('thread')]);
  expect(died).toMatchObject({ reason: { name: 'InputError', message: 'the work stopped unexpectedly' } });
  expect(starved).toMatchObject({ reason: { message: 'the work ran out of memory' } });
  expect(next.status).toBe('fulfilled');

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const hung = run('block', gate().cell).catch((error: Error) => error.message);
  const after = run('thread');
  await new Promise(setImmediate);
  vi.advanceTimersByTime(300_000);
  expect(await hung).toMatch(/stopped after 300 s/);
  expect(await after).toBeTypeOf('number');
});

test("a user's fault keeps its class and its worker; a defect gets a fresh worker", async () => {
  const run = stuntPool();
  const first = await run('thread');
  const question = await run('ask').catch((error: unknown) => error);
  expect(question).toBeInstanceOf(AmbiguityError);
  expect(question).toMatchObject({ option: 'timeZone' });
  expect(await run('thread')).toBe(first);
  await expect(run('crash')).rejects.toThrow('a defect');
  expect(await run('thread')).not.toBe(first);
});

test('a click goes ahead of queued background work, and cancelling waits for no worker', async () => {
  const run = stuntPool();
  const { cell, open } = gate();
  const order: string[] = [];
  const controller = new AbortController();
  const running = run('block', cell, { background: true, signal: controller.signal });
  const queued = run('thread', null, { background: true, signal: controller.signal });
  const rest = [
    run('thread', null, { background: true }).then(() => order.push('batch')),
    run('thread', null, { affinity: 'a' }).then(() => order.push('earlier click')),
    run('thread', null, { affinity: 'b' }).then(() => order.push('click')),
  ];
  controller.abort();
  await Promise.all([running, queued].map((task) => expect(task).rejects.toBeInstanceOf(CancelledError)));
  open();
  await Promise.all(rest);
  expect(order).toEqual(['click', 'earlier click', 'batch']);
});

test('the reserve answers while background work holds every other worker, and keeps its scan', async () => {
  const run = stuntPool({ reserve: true });
  const { cell, open } = gate();
  const batch = [run('block', cell, { background: true }), run('block', cell, { background: true })];
  const viewer = await run('thread', null, { affinity: 'scan' });
  open();
  await Promise.all(batch);
  expect(await run('thread', null, { affinity: 'scan' })).toBe(viewer);
  expect(await run('thread', null, { background: true })).not.toBe(viewer);
});

test("shared work runs once, and outlives another caller's cancelling", async () => {
  const shared = new SharedWork<string>();
  const twice = ['first', 'second'].map((name) => shared.run('a', {}, async () => name));
  expect(await Promise.all(twice)).toEqual(['first', 'first']);

  const cancelled = shared.run('b', { signal: AbortSignal.abort() }, () =>
    Promise.reject(new CancelledError()),
  );
  const patient = shared.run('b', {}, async () => 'mine');
  await expect(cancelled).rejects.toBeInstanceOf(CancelledError);
  expect(await patient).toBe('mine');
});

test('a click joins background work, and takes it and what it waits for to the head of the queue', async () => {
  const run = stuntPool();
  const { cell, open } = gate();
  const background = { background: true };
  const order: string[] = [];
  const task = (name: string, how: RunOptions) => run('thread', null, how).then(() => order.push(name));
  const shared = new SharedWork<number>();
  const learn = (how: RunOptions) => shared.run('hour', how, (own) => task('learn', own));
  const correct = (how: RunOptions) => shared.run('scan', how, (own) => learn(own));
  const all = [
    run('block', cell, background),
    task('batch', background),
    learn(background),
    correct(background),
    correct({}),
  ];
  open();
  await Promise.all(all);
  expect(order).toEqual(['learn', 'batch']);
});

test('inOrder keeps to its width, and starts nothing after a failure', async () => {
  const started: number[] = [];
  let [open, most] = [0, 0];
  const step = async (item: number) => {
    started.push(item);
    most = Math.max(most, ++open);
    await new Promise(setImmediate);
    open--;
    if (item === 3) throw new Error('three');
  };
  await expect(inOrder([0, 1, 2, 3, 4, 5, 6, 7], 2, step)).rejects.toThrow('three');
  expect({ started, most, open }).toEqual({ started: [0, 1, 2, 3, 4], most: 2, open: 0 });
});
