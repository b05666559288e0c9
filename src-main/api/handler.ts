// The one Request -> Response handler. Electron mounts it on its own scheme, the browser host on loopback.

import { basename } from 'node:path';
import { Hono } from 'hono';
import type { Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError } from '../../src-core/model/errors.ts';
import type { Api, ApiFault, Job } from './contract.ts';
import { encodeEnvelope, ENVELOPE_TYPE } from './envelope.ts';
import { describeFault } from '../faults.ts';
import { rendererFile } from './renderer-files.ts';
import { REQUESTS } from './requests.ts';
import { Uploads } from './uploads.ts';

export interface Backend {
  api: Api;
  tile(id: string, z: number, x: number, y: number): Tile | null | Promise<Tile | null>;
  waitForJob(id: number): Promise<Job>;
}

interface Tile {
  bytes: Uint8Array;
  type: string;
}

export interface Handler {
  fetch(request: Request): Promise<Response>;
  /** Deletes what is left of the uploads. */
  close(): void;
}

const MAX_REQUEST_BYTES = 64 * 1024 ** 2;

const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    // The map and the charts place their parts with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "connect-src 'self' data: blob:",
    "worker-src 'self' blob:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export function faultResponse(status: number, fault: ApiFault): Response {
  return Response.json(fault, { status });
}

async function parseRequest(name: keyof Api, context: Context): Promise<unknown> {
  let body: unknown;
  try {
    body = JSON.parse((await context.req.text()) || '{}');
  } catch {
    throw new InputError(`${name}: the request is not JSON`);
  }
  const parsed = REQUESTS[name].safeParse(body);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${[name, ...path].join('.')}: ${message}`);
}

/** Uploads that were refused stay until the host closes, since an option may yet settle them. */
async function releaseImported(job: Promise<Job>, paths: string[], uploads: Uploads): Promise<void> {
  const rejected = (await job.catch(() => null))?.imported?.rejected ?? [];
  await uploads.release(paths.filter((path) => !rejected.some(({ file }) => file.includes(basename(path)))));
}

export function createHandler(backend: Backend, rendererDir: string, uploads = new Uploads()): Handler {
  const app = new Hono();

  app.use(async (context, next) => {
    await next();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.res.headers.set(name, value);
  });

  app.post('/api/upload', async (context) => {
    const { batch = '', name = '' } = context.req.query();
    return context.json({ path: await uploads.save(batch, name, context.req.raw.body ?? []) });
  });

  const tooLarge = (): Response => faultResponse(413, { message: 'The request is too large' });
  app.post('/api/:name', bodyLimit({ maxSize: MAX_REQUEST_BYTES, onError: tooLarge }), async (context) => {
    const name = context.req.param('name') as keyof Api;
    if (!Object.hasOwn(REQUESTS, name)) return context.notFound();
    const request = await parseRequest(name, context);
    const answer: unknown = await backend.api[name](request as never);
    if (name === 'startImport' || name === 'addAttachment' || name === 'importPlaces') {
      const { paths } = request as { paths: string[] };
      if (name === 'startImport')
        void releaseImported(backend.waitForJob((answer as Job).id), paths, uploads);
      else await uploads.release(paths);
    }
    return new Response(encodeEnvelope(answer), { headers: { 'content-type': ENVELOPE_TYPE } });
  });

  app.get('/api/tiles/:id/:z{[0-9]+}/:x{-?[0-9]+}/:y{-?[0-9]+}', async (context) => {
    const { id, z, x, y } = context.req.param();
    const tile = await backend.tile(id, Number(z), Number(x), Number(y));
    // A map asks for tiles past the edge of the set as a matter of course, so that is no error.
    if (!tile) return new Response(null, { status: 204 });
    const headers = { 'content-type': tile.type, 'cache-control': 'private, max-age=86400' };
    return new Response(new Uint8Array(tile.bytes), { headers });
  });

  app.get('*', async (context) => {
    return (await rendererFile(rendererDir, new URL(context.req.url).pathname)) ?? context.notFound();
  });

  app.notFound(() => faultResponse(404, { message: 'Not found' }));
  app.onError((error) => {
    const { fault, expected } = describeFault(error);
    if (!expected) console.error(error);
    return faultResponse(expected ? 400 : 500, fault);
  });

  return { fetch: async (request) => app.fetch(request), close: () => uploads.close() };
}
