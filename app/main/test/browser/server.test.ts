import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { shell } from '../support.ts';

async function host() {
  const { child, url } = await shell().serve();
  const ours = { 'x-pcfile-secret': url.hash.slice(1), 'x-pcfile-window': 'w' };
  const send = async (path, headers = ours, body = '{}', method = 'POST') => {
    const sent = request({ host: url.hostname, port: url.port, path, method, headers, agent: false });
    return (await once(sent.end(method === 'POST' ? body : undefined), 'response'))[0];
  };
  const reply = async (...args) => JSON.parse(Buffer.concat(await (await send(...args)).toArray()));
  return { child, url, ours, send, reply, events: await send('/events') };
}

test('a call needs the secret, our Host and our Origin', async () => {
  const { url, ours, send } = await host();
  expect(url.hostname).toBe('127.0.0.1');
  const status = async (changes) => (await send('/call/start', { ...ours, ...changes })).statusCode;
  expect(await status({ origin: url.origin })).toBe(200);
  expect((await send('/call/start', { 'x-pcfile-window': 'w' })).statusCode).toBe(403);
  expect(await status({ 'x-pcfile-secret': '0'.repeat(48) })).toBe(403);
  expect(await status({ host: `example.test:${url.port}` })).toBe(403);
  expect(await status({ origin: 'http://example.test' })).toBe(403);
  expect(await status({ origin: 'null' })).toBe(403);
});

test('names and arguments are checked at run time', async () => {
  const { ours, reply } = await host();
  for (const [name, body] of [
    ['open', '{"path":7}'],
    ['open', 'not json'],
    ['constructor', '{}'],
  ]) {
    expect(await reply(`/call/${name}`, ours, body)).toMatchObject({
      ok: false,
      error: { code: 'bad-call' },
    });
  }
});

test('only the page is served, under a strict policy and without the secret', async () => {
  const { url, send } = await host();
  const get = (path) => send(path, {}, '', 'GET');
  const page = await get('/');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(Buffer.concat(await page.toArray()).toString()).not.toContain(url.hash.slice(1));
  for (const path of ['/../cli/pcfile.cjs', '/assets/../../../scripts/build.js', '/%2e%2e/x.js'])
    expect((await get(path)).statusCode).toBe(404);
});

test('the host ends when its window closes', async () => {
  const { child, events } = await host();
  events.destroy();
  expect((await once(child, 'exit'))[0]).toBe(0);
});
