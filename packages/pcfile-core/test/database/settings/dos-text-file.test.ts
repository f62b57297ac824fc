import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

const FIELDS = ['NAME:10', 'GRP:2', 'AMT#:6', 'NOTE:4'];

test.each([
  ['DOS text', 'Zoë\r\n\r\n╔═\r\n\x1a'],
  ['UTF-8 with CR line ends', Buffer.from('Zoë\r\r╔═\r'.normalize('NFD'))],
  ['UTF-16', Buffer.from('\ufeffZoë\r\n\r\n╔═\r\n', 'utf16le')],
])('a letter saved as %s reads the same', async (_, content) => {
  const { db } = await database(FIELDS, [], { 'A.LTR': content });
  expect(core.readFormat(db, 'a').text).toBe('Zoë\n\n╔═\n');
});
