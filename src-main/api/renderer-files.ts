import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { realPath } from '../paths.ts';

/** The file of the built renderer at a URL's path, or null. Links that lead out of `folder` are not followed. */
export async function rendererFile(folder: string, urlPath: string): Promise<Response | null> {
  try {
    const segments = (urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath.slice(1))).split('/');
    if (segments.some((segment) => segment.startsWith('.') || /[\\:]/.test(segment))) return null;
    const [root, file] = await Promise.all([realPath(folder), realPath(join(folder, ...segments))]);
    if (!file.startsWith(root + sep)) return null;
    const headers = {
      'content-type': getMimeType(file) ?? 'application/octet-stream',
      // The bundler puts a hash of the content in the name of everything under assets/.
      'cache-control': segments[0] === 'assets' ? 'max-age=31536000, immutable' : 'no-cache',
    };
    return new Response(await readFile(file), { headers });
  } catch {
    return null;
  }
}
