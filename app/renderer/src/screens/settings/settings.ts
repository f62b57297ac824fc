import type { Appearance } from '@pcfile/main/contract';
import { keysOf } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, type Question, wholeNumber, yesNo } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase, screen, setAppearance, setScreen } from '../../state/store.ts';
import { PC_COLOURS, THEMES } from '../../state/themes.ts';

const COLOURS = Object.keys(PC_COLOURS);
const AS_THE_KEYS = 'as the keys have it';
const UNSET = 'as the theme';

function appearanceQuestions({ theme, font, teach }: Appearance) {
  return {
    theme: {
      label: 'Theme',
      choices: keysOf(THEMES),
      value: theme,
      help: 'Theme, font, teach mode, keys and typing are yours, for every database.',
    },
    font: { label: 'Font', choices: ['vga', 'smooth'], value: font },
    teach: yesNo('Teach mode', teach, 'Explains every question as it comes.'),
  };
}

function keyQuestions({ keys = 'standard', typing, silent, asksToSave }: Appearance) {
  return {
    keys: {
      label: 'Keys',
      choices: ['standard', 'classic'],
      value: keys,
      help: "Standard fields edit like any text box. Classic has PC-File's keys.",
    },
    typing: {
      label: 'Typing',
      choices: [AS_THE_KEYS, 'insert', 'overtype'],
      value: typing,
      help: 'The Ins key and the palette switch this for a while.',
    },
    silent: yesNo('No beep', silent, 'A refusal beeps, for when your eyes are on the paper.'),
    asksToSave: yesNo('Ask to save', asksToSave, 'Yes asks when you leave the last field.'),
  };
}

type Asked = keyof ReturnType<typeof appearanceQuestions> | keyof ReturnType<typeof keyQuestions>;

function appearanceOf(answers: Record<Asked, string>): Appearance {
  const { theme, font, teach, keys, typing, silent, asksToSave } = answers;
  return {
    ...screen().appearance,
    theme,
    font,
    teach: teach === 'Yes',
    silent: silent === 'Yes',
    asksToSave: asksToSave === 'Yes',
    keys,
    typing: typing === AS_THE_KEYS ? undefined : typing,
  } as Appearance;
}

/** The appearance follows the answers as they change, and goes back on Esc. */
async function askWithAppearance<Key extends string>(
  title: string,
  more: Record<Key, Question>,
  save: (answers: Record<Key, string>) => Promise<void>,
) {
  const before = screen().appearance;
  let kept = before;
  try {
    await ask<Key | Asked, boolean>({
      title,
      questions: { ...appearanceQuestions(before), ...more, ...keyQuestions(before) },
      preview(answers) {
        setScreen({ appearance: { ...appearanceOf(answers), keys: before.keys } });
        return {};
      },
      async submit(answers) {
        await save(answers);
        kept = appearanceOf(answers);
        await call('setAppearance', kept);
        say('The settings are saved.');
        return true;
      },
    });
  } finally {
    if (kept === before) setScreen({ appearance: before });
    else setAppearance(kept);
  }
}

export function appearanceSettings(): Promise<void> {
  return askWithAppearance('Settings', {}, async () => {});
}

export async function settings(): Promise<void> {
  const { name, yearPivot, readOnlyReason } = openDatabase();
  if (readOnlyReason) return appearanceSettings();
  const chosen = await pick(
    'Settings for',
    [`This database (${name}.PRO)`, 'Every database in this folder (PCFILE.PRO)'],
    { placement: 'low' },
  );
  if (chosen === undefined) return;
  const level = chosen === 0 ? 'database' : 'folder';
  const profile = await call('profile', { level });
  const colour = (label: string, number = -1): Question => ({
    label,
    choices: [UNSET, ...COLOURS],
    value: COLOURS[number],
  });
  const questions = {
    foreground: colour('Text colour', profile.foreground),
    background: colour('Background', profile.background),
    accent: colour('Data colour', profile.accent),
    autoSkip: yesNo('Skip when full', profile.autoSkip, 'A full field moves the cursor on.'),
    caseFind: yesNo('Case in searches', profile.caseFind, 'Yes tells capitals from small letters.'),
    caseSort: yesNo('Case in sorts', profile.caseSort, 'Yes sorts capitals before small letters.'),
    euroDate: yesNo('Day before month', profile.euroDate, 'For DATE* in forms and reports.'),
    expert: yesNo('One-line menus', profile.expert),
    pageLength: wholeNumber(
      'Page length',
      profile.pageLength,
      'In lines, for formats with none of their own. Empty is 66.',
    ),
    year: wholeNumber(
      'Year pivot',
      yearPivot,
      'The last year that two digits mean, unless a field has another of its own.',
    ),
    label: {
      label: 'Ctrl+L label',
      value: profile.label,
      help: "device,indent, then field numbers, 0 for a new line, -n blanks or 'text'.",
    },
    keyIn: {
      label: 'Opening keys',
      value: profile.keyIn,
      help: 'Played when the database opens, if you agree. As in a smart key.',
    },
  };
  await askWithAppearance('Profile and settings', questions, async (answers) => {
    const year = Number(answers.year) || null;
    if (year && (year < 1_900 || year > 2_199))
      throw new Refusal({ message: 'The year pivot is a year from 1900 to 2199.' });
    const colourNumber = (text: string) => (text === UNSET ? null : COLOURS.indexOf(text));
    const values = {
      ...Object.fromEntries(
        (['foreground', 'background', 'accent'] as const).map((key) => [key, colourNumber(answers[key])]),
      ),
      ...Object.fromEntries(
        (['autoSkip', 'caseFind', 'caseSort', 'euroDate', 'expert'] as const).map((key) => [
          key,
          answers[key] === 'Yes',
        ]),
      ),
      ...{
        label: answers.label,
        keyIn: answers.keyIn,
        pageLength: answers.pageLength ? Math.min(9_999, Number(answers.pageLength)) : null,
      },
    };
    const asBefore = (key: string, value: unknown) =>
      (profile[key as keyof typeof profile] ?? null) === (value === false || value === '' ? null : value);
    await call('saveProfile', {
      level,
      profile: Object.fromEntries(Object.entries(values).filter(([key, value]) => !asBefore(key, value))),
    });
    if (year !== (yearPivot ?? null)) await call('setYearPivot', { year });
  });
}
