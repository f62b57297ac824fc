import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { isPlanned } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { newLetter, newReport } from './new-format.ts';
import { outputMenu } from './output.ts';

/** The formats beside the database. Labels are listed with the letters. */
export async function formatList(kind: 'report' | 'letter'): Promise<void> {
  for (;;) {
    const formats = [
      ...(await call('formats', { kind })),
      ...(kind === 'letter' ? await call('formats', { kind: 'label' }) : []),
    ];
    const offer = [kind === 'report' ? 'New report' : 'New letter or label'];
    const lines = [
      ...formats.map(
        ({ name, description, fits }) =>
          `${name.padEnd(13)} ${fits ? '' : '(does not fit this database) '}${description}`,
      ),
      ...offer,
    ];

    const chosen = isPlanned(kind === 'report' ? 'newReport' : 'newLetter')
      ? formats.length
      : await pick(kind === 'report' ? 'Reports' : 'Letters and labels', lines, {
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
