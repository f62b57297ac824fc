import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { newLetter, newReport } from './new-format.ts';
import { outputMenu } from './output.ts';

/** The formats beside the database. Labels are listed with the letters. */
export async function formatList(kind: 'report' | 'letter'): Promise<void> {
  for (;;) {
    const formats = [
      ...(await call('formats', { kind })),
      ...(kind === 'letter' ? await call('formats', { kind: 'label' }) : []),
    ];
    const offer = openDatabase().inImage ? [] : [kind === 'report' ? 'New report' : 'New letter or label'];
    const lines = [
      ...formats.map(
        ({ name, description, fits }) =>
          `${name.padEnd(13)} ${fits ? '' : '(does not fit this database) '}${description}`,
      ),
      ...offer,
    ];
    if (lines.length === 0)
      return say('There are none here. Copy the database out of the image to make one.');
    const chosen = await pick(kind === 'report' ? 'Reports' : 'Letters and labels', lines, {
      placement: 'low',
    });
    if (chosen === undefined) return;
    const name = formats[chosen]?.name;
    const format = await attempt(() =>
      name ? call('readFormat', { name }) : kind === 'report' ? newReport() : newLetter(),
    );
    if (format) await outputMenu(format);
  }
}
