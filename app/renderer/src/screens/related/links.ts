import { at, labelFor, labelOfName, nameInExpression } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask } from '../../dialogs/ask.tsx';
import { confirm } from '../../dialogs/confirm.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';

async function newLink(): Promise<void> {
  const { name, definition } = openDatabase();
  const others = await call('linkable', {});
  if (others.length === 0)
    throw new Refusal({
      message: 'There is no other database in this folder. Make or import it here first.',
    });
  const chosen =
    others.length === 1
      ? 0
      : await pick(
          `Link ${name} to`,
          others.map((entry) => entry.name),
        );
  const other = others[chosen ?? -1];
  if (!other) return;
  const { fields: theirs, suggested } = await call('suggestLink', { path: other.path });
  const ours = definition.fields.map((field) => ({ name: field.name, label: labelFor(field) }));
  const question = (label: string, fields: typeof ours, start?: string) => ({
    label,
    choices: fields.map((field) => field.label),
    value: fields.find((field) => field.name === start)?.label,
    help: 'Records belong together when these two fields hold the same value.',
  });
  const named = (fields: typeof ours, label: string) =>
    fields.find((field) => field.label === label)?.name ?? label;
  const ways = [`One of ${name} has many of ${other.name}`, `One of ${other.name} has many of ${name}`];
  const made = await ask({
    title: `Link ${name} to ${other.name}`,
    questions: {
      field: question(`In ${name}`, ours, suggested?.field),
      otherField: question(`In ${other.name}`, theirs, suggested?.otherField),
      way: { label: 'Which way', choices: ways, value: at(ways, suggested?.hasKey === false ? 1 : 0) },
    },
    async submit(answers) {
      const hasKey = answers.way === ways[0];
      const fields = { field: named(ours, answers.field), otherField: named(theirs, answers.otherField) };
      return { hasKey, fit: await call('link', { path: other.path, hasKey, ...fields }) };
    },
  });
  if (!made) return;
  const [one, many] = made.hasKey
    ? [name, nameInExpression(other.name)]
    : [other.name, nameInExpression(name)];
  await readParagraphs('Linked', [
    ...made.fit,
    '',
    `A record now shows its related ones. In ${one}, a search, a column or a letter can use COUNT(${many}) and SUM(${many}.FIELD).`,
  ]);
}

/** Makes a link, or removes one. */
export async function manageLinks(): Promise<void> {
  const { links = [], definition } = openDatabase();
  const lines = links.map(
    ({ name, field }) => `Remove the link of ${labelOfName(definition.fields, field)} to ${name}`,
  );
  const chosen = links.length === 0 ? 0 : await pick('Links', ['A new link', ...lines]);
  if (chosen === 0) return newLink();
  const link = links[(chosen ?? 0) - 1];
  if (!link || !(await confirm(`Remove the link to ${link.name}?`, ['No record changes.']))) return;
  await call('unlink', { name: link.name });
  say(`The link to ${link.name} is removed.`);
}
