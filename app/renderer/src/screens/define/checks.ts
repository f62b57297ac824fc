import {
  activeChecks,
  at,
  boundFor,
  type CodePage,
  type DesignedField,
  type FieldChecks,
  fieldInFormula,
  formatChoices,
  isNumeric,
  labelFor,
  parseChoices,
  tidiedValue,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { about, ask, yesNo } from '../../dialogs/ask.tsx';
import { yearPivot } from '../../state/store.ts';

/** Asks for a field's checks and its heading, and gives the field with them. */
export function askChecks(
  fields: DesignedField[],
  index: number,
  page: CodePage,
): Promise<DesignedField | undefined> {
  const field = at(fields, index);
  const { checks: old = {} } = field;
  const bound = (label: string, value: string | undefined, which: string) => ({
    label,
    value: value && tidiedValue(field, value, yearPivot()),
    length: 30,
    help: `The ${which} number, date or time that it takes. Empty sets no limit.`,
  });
  const formula = { gives: 'condition', fields } as const;
  const questions = {
    required: yesNo('Required', old.required, 'Yes refuses a blank. The other checks let a blank pass.'),
    noRepeats: yesNo(
      'No repeats',
      old.noRepeats,
      'Yes refuses a value that another record has, in any letter case.',
    ),
    test: {
      label: 'Test',
      value: old.test,
      help: `Must be true of the record, as in ${fieldInFormula(field, fields)}${isNumeric(field) ? '>0' : '!="X"'}. It can use other fields.`,
      formula,
    },
    message: {
      label: '  if it fails',
      value: old.message,
      length: 120,
      help: 'What to tell the person typing.',
    },
    min: bound('Least', old.min, 'least'),
    max: bound('Greatest', old.max, 'greatest'),
    warns: yesNo('Only warn', old.warns, 'Yes lets a value be kept that fails the range or the test.'),
    missing: {
      label: 'Missing codes',
      value: formatChoices((old.missing ?? []).map((code) => ({ code }))),
      help: 'Codes for "no answer", such as 98, 99. They pass every check, and stay out of totals.',
    },
    skipIf: {
      label: 'Skip if',
      value: old.skipIf,
      help: 'While this is true, as in AGE<18, the field is passed over and stays blank.',
      formula,
    },
    movesOn: yesNo('Move on when full', old.movesOn, 'Yes goes to the next field without Enter.'),
    carriesOver: yesNo('Carry over', old.carriesOver, "Yes begins a new record with the last one's value."),
    heading: {
      label: 'Heading',
      value: field.heading,
      length: 254,
      help: 'What the screen, lists and exports call the field. Empty uses its name.',
    },
  };
  return ask({
    title: `${labelFor(field)}: checks`,
    questions,
    async submit(answers) {
      const refusable = {
        test: answers.test.trim(),
        missing: parseChoices(answers.missing).map(({ code }) => code),
        min: boundFor(field, answers.min, yearPivot()),
        max: boundFor(field, answers.max, yearPivot()),
        skipIf: answers.skipIf.trim(),
      };
      let checks: FieldChecks = {
        ...old,
        ...{ test: '', missing: [], min: '', max: '', skipIf: '' },
        required: answers.required === 'Yes',
        noRepeats: answers.noRepeats === 'Yes',
        message: answers.message.trim(),
        warns: answers.warns === 'Yes',
        movesOn: answers.movesOn === 'Yes',
        carriesOver: answers.carriesOver === 'Yes',
      };
      // One at a time, so that a refusal puts the cursor at the answer that caused it.
      for (const [key, value] of Object.entries(refusable).filter(([, given]) => given.length > 0)) {
        checks = { ...checks, [key]: value };
        const tried = {
          fields: fields.with(index, { ...field, checks }),
          index,
          values: [],
          codePage: page.number,
        };
        await about(Object.keys(questions).indexOf(key), call('tryRule', tried));
      }
      return { ...field, heading: answers.heading.trim(), checks: activeChecks(checks) ?? {} };
    },
  });
}
