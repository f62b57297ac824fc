import type { FormatFile } from '@pcfile/main/contract';
import { CUSTOM_SHEET, LABEL_SHEETS, type ReportOptions } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { ask, type Question, wholeNumber, yesNo } from '../../dialogs/ask.tsx';
import { fieldNames } from '../find/searching.ts';

const CUSTOM = 'Custom';

export function askPrompts(prompts: readonly string[]): Promise<Record<string, string> | undefined> {
  if (prompts.length === 0) return Promise.resolve({});
  const questions = Object.fromEntries(
    prompts.map((prompt, i): [string, Question] => [`answer ${i}`, { label: prompt.slice(0, 36) || 'Text' }]),
  );
  return ask({
    title: 'This format asks',
    questions,
    submit: (typed) => Object.fromEntries(prompts.map((prompt, i) => [prompt, typed[`answer ${i}`] ?? ''])),
  });
}

function commonQuestions(options: ReportOptions) {
  return {
    copies: wholeNumber('Copies', options.copies),
    flip: yesNo('Flip names', options.flip, 'Prints Button~Jim as Jim Button.'),
    paper: { label: 'Paper', choices: ['Letter', 'A4'], value: options.paper === 'a4' ? 'A4' : 'Letter' },
  };
}

function commonAnswers({ copies, flip, paper }: Record<'copies' | 'flip' | 'paper', string>) {
  return { copies: Number(copies), flip: flip === 'Yes', paper: paper === 'A4' ? 'a4' : 'letter' } as const;
}

/** Asks for a format's options, and remembers them. */
export function askOptions(format: FormatFile, options: ReportOptions): Promise<ReportOptions | undefined> {
  const keep = (changed: ReportOptions) =>
    call('rememberOptions', { format, options: changed }).then(() => changed);
  if (format.kind === 'label') {
    const sheets = Object.entries(LABEL_SHEETS);
    const known = LABEL_SHEETS[options.sheet];
    return ask({
      title: 'Label options',
      questions: {
        sheet: {
          label: 'Sheet',
          choices: [...sheets.map(([, { title }]) => title), CUSTOM],
          value: known?.title ?? CUSTOM,
        },
        custom: {
          label: 'Custom sheet',
          value: known ? '' : options.sheet,
          length: 50,
          help: `In millimetres: ${CUSTOM_SHEET}.`,
        },
        first: wholeNumber(
          'First label',
          options.firstLabel,
          'For a sheet that is partly used. Labels count across and then down.',
        ),
        ...commonQuestions(options),
      },
      submit(answers) {
        const sheet = sheets.find(([, { title }]) => title === answers.sheet)?.[0] ?? answers.custom;
        return keep({ ...options, ...commonAnswers(answers), sheet, firstLabel: Number(answers.first) });
      },
    });
  }
  return ask({
    title: 'Print options',
    questions: {
      subtotal: {
        label: 'Subtotal on',
        value: options.subtotal,
        length: 24,
        help: `A field or FIELD,start,length. ${fieldNames(80)}`,
      },
      blankRepeats: yesNo('Blank its repeats', options.blankRepeats),
      spacing: wholeNumber('Line spacing', options.spacing, '1 is single, 2 double; 0 prints totals only.'),
      margin: wholeNumber('Left margin', options.margin),
      pageLength: wholeNumber('Page length', options.pageLength, 'In lines; 0 never breaks the page.'),
      firstPage: wholeNumber('First page', options.firstPage),
      squeeze: yesNo('Remove blanks', options.squeeze, 'Drops blank lines and spare blanks.'),
      ...commonQuestions(options),
      groupPages: yesNo('A page for each group', options.groupPages ?? false, 'Each subtotal ends its page.'),
      labels: {
        label: 'As labels',
        choices: ['No', ...Object.keys(LABEL_SHEETS)],
        value: options.labels ? options.sheet : 'No',
        help: 'Prints only the records, on sheets of these Avery labels.',
      },
    },
    submit: (answers) =>
      keep({
        ...options,
        ...commonAnswers(answers),
        ...Object.fromEntries(
          (['spacing', 'margin', 'pageLength', 'firstPage'] as const).map((key) => [
            key,
            Number(answers[key]),
          ]),
        ),
        subtotal: answers.subtotal.trim(),
        blankRepeats: answers.blankRepeats === 'Yes',
        squeeze: answers.squeeze === 'Yes',
        groupPages: answers.groupPages === 'Yes',
        labels: answers.labels !== 'No',
        sheet: answers.labels === 'No' ? options.sheet : answers.labels,
      }),
  });
}
