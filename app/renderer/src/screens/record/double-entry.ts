import { at } from 'pcfile-core/pure';
import { say } from '../../state/messages.ts';
import { CheckedForms } from './checked-forms.ts';
import { saveChange } from './clash.ts';
import { runEntry } from './entry-form.tsx';
import { windowAnswers } from './entry-host.ts';

/** A second person types the same forms, without seeing what the first typed. */
export async function doubleEntry(): Promise<void> {
  const progress = await CheckedForms.resume();
  if (!progress) return;
  const { key } = progress;
  const answers = windowAnswers();
  const open: typeof answers.open = async (request) => {
    const { form, ...sheet } = await answers.open(request);
    // A carried value or a number would come from the first entry. Only the header's own defaults may show.
    const values = form.values.map((value, i) => (form.defaults?.includes(i) ? value : ''));
    return { ...sheet, form: { ...form, values, ranges: form.ranges.with(key, '') } };
  };
  const save: typeof answers.save = async ({ sheet: { form, shape }, first, values }) => {
    if (!first) return undefined;
    const automatic = [...form.calculated, ...(form.stamped ?? [])];
    const corrections = values.filter((value, i) => value !== at(first.values, i)).length;
    if (corrections > 0) await saveChange(shape, first, values, automatic);
    say(await progress.finish(first, values, automatic, corrections));
    return first;
  };
  await runEntry({
    job: { kind: 'second', key },
    answers: { ...answers, open, save },
    mode: () => progress.heading,
  });
  say(progress.summary);
}
