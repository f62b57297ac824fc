import type { ArgumentsOf } from '@pcfile/main/contract';
import { counted, grouped, type Selection, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { READER_WIDTH } from '../../dialogs/reader.tsx';
import { clipped } from '../../grid/cells.ts';
import { say } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { patternForm } from '../record/pattern-form.tsx';
import { chooseRecords } from './searching.ts';

type Action = ArgumentsOf<'previewGlobal'>['action'];

function sampleLine({ before, after }: { before: string[]; after: string[] }, action: Action): string {
  const words = before.map(trimBlanks);
  if (action.kind === 'delete') return clipped(words.filter(Boolean).join(' · '), READER_WIDTH);
  const changes = after.flatMap((value, i) =>
    trimBlanks(value) === words[i] ? [] : `${words[i] || '(blank)'} → ${trimBlanks(value) || '(blank)'}`,
  );
  return clipped(`${clipped(words.slice(0, 2).join(' '), 22)} ${changes.join(', ')}`, READER_WIDTH);
}

/** True when it is done; undefined when the user says no. */
export async function previewAndApply(
  selection: Selection,
  action: Action,
  asks = true,
): Promise<true | undefined> {
  const { selected, changed, samples, previewSum } = await call('previewGlobal', { selection, action });
  if (changed === 0) throw new Refusal({ message: 'That would change no record.' });
  const more = changed > samples.length ? [`... and ${grouped(changed - samples.length)} more.`] : [];
  const [verb, done] = action.kind === 'delete' ? ['Delete', 'Deleted'] : ['Modify', 'Modified'];
  const lines = [...samples.map((sample) => sampleLine(sample, action)), ...more];
  if (asks && !(await confirm(`${verb} ${counted(changed, 'record')}?`, lines))) return undefined;
  say(
    `${done} ${counted(await call('applyGlobal', { selection, action, expected: selected, previewSum }), 'record')}, as one undo step.`,
  );
  return true;
}

export async function globalChange(): Promise<void> {
  const kind = await menu('globalKind');
  const selection = kind !== 'back' && (await chooseRecords());
  if (!selection) return;
  if (kind === 'delete') await previewAndApply(selection, { kind });
  else {
    await patternForm('globalForm', async (typed) => {
      const values = openDatabase().definition.fields.flatMap(({ name }, i): [string, string][] =>
        typed[i] ? [[name, typed[i]]] : [],
      );
      const ways = ['Store it, as in jo_smith', 'Keep the character that each record has there'];
      // With PC-File's keys, _ may be meant as PC-File took it.
      const way =
        screen().appearance.keys === 'classic' && values.some(([, value]) => value.includes('_'))
          ? await pick('What does _ mean here?', ways)
          : 0;
      return way === undefined
        ? undefined
        : previewAndApply(selection, { kind: 'modify', values, literal: way === 0 });
    });
  }
}
