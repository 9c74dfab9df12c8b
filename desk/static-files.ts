import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Hono } from 'hono';
import { etag } from 'hono/etag';
import { getMimeType } from 'hono/utils/mime';

export function staticFiles(): Hono {
  const { resolve } = createRequire(import.meta.url);
  const own = join(dirname(resolve('ssnv/package.json')), 'desk/static');
  const paths = {
    'desk.css': join(own, 'desk.css'),
    'desk.js': join(own, 'desk.js'),
    'icon.svg': join(own, 'icon.svg'),
    'updates.js': join(own, 'updates.js'),
    'webauthn.js': join(
      dirname(resolve('@simplewebauthn/browser')),
      '../dist/bundle/index.umd.min.js',
    ),
  };
  const routes = new Hono();
  for (const [name, path] of Object.entries(paths)) {
    const text = readFileSync(path, 'utf8');
    routes.get(`/static/${name}`, etag(), (c) =>
      c.body(text, 200, { 'Content-Type': getMimeType(name) ?? '', 'Cache-Control': 'no-cache' }),
    );
  }
  return routes;
}
