import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { club } from '../linked-support.ts';
import { seen } from '../support.ts';

const restore = ({ path, options }) =>
  core.restoreBackup(path('B.zip'), path(''), { ...options, replace: true });
const counts = ({ read }) => ['CLUB', 'PAID'].map((name) => read(name).count).join();
const CHANGES_DISK = /create|write|resize|flush|rename|remove/i;
const [BEFORE, AFTER] = ['2,3', '3,5'];

test.each(['power-cut', 'write-fault'])(
  'a linked pair is restored both or neither, with a %s at any write, and a second try ends it',
  async (fault) => {
    const start = await club();
    await core.backUp(start.db, start.path('B.zip'));
    await core.deleteRecord(start.db, seen(start.db, 1), 'carry');
    const [outcomes, images] = [new Set(), new Set()];
    for (let call = 0, reached = true; reached; call++) {
      const folder = start.copy();
      let calls = 0;
      folder.disk.inject = ({ name }) => (CHANGES_DISK.test(name) && calls++ === call ? fault : undefined);
      const saved = await restore(folder).then(
        () => true,
        (error) => (error instanceof core.PcFileError ? false : Promise.reject(error)),
      );
      reached = calls > call;
      for (const survives of [false, true]) {
        const left = folder.copy();
        left.disk.restart(() => survives);
        // Most faults leave the same files as another did. Only the journals and the mark differ by run.
        const image = Object.entries(left.everything()).map(([name, bytes]) =>
          /journal|saved|writing/.test(name) ? [name.slice(0, 16), bytes.length, bytes[0]] : [name, bytes],
        );
        if (images.size === images.add(`${saved}${image}`).size) continue;
        const again = left.copy();
        expect(saved ? [AFTER] : [BEFORE, AFTER]).toContain(counts(left));
        outcomes.add(counts(left));
        await restore(again);
        expect(counts(again)).toBe(AFTER);
      }
    }
    expect(outcomes.size).toBe(2);
  },
  90_000,
);
