import {
  activeChecks,
  at,
  type CodePage,
  type DesignedField,
  isNumeric,
  nameInExpression,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { about, ask, yesNo } from '../../dialogs/ask.tsx';

/** Asks for a field's checks and its heading, and gives the field with them. */
export function askChecks(
  fields: DesignedField[],
  index: number,
  page: CodePage,
): Promise<DesignedField | undefined> {
  const field = at(fields, index);
  const { required, noRepeats, test, message } = field.checks ?? {};
  return ask({
    title: `${field.name}: checks`,
    questions: {
      required: yesNo('Required', required, 'Yes refuses a blank. The other checks let a blank pass.'),
      noRepeats: yesNo(
        'No repeats',
        noRepeats,
        'Yes refuses a value that another record has, in any letter case.',
      ),
      test: {
        label: 'Test',
        value: test,
        help: `Must be true of the record, as in ${nameInExpression(field.name)}${isNumeric(field) ? '>0' : '!="X"'}. It can use other fields.`,
      },
      message: {
        label: '  if it fails',
        value: message,
        length: 120,
        help: 'What to tell the person typing.',
      },
      heading: {
        label: 'Heading',
        value: field.heading,
        length: 254,
        help: 'What exports and lists call the field. Empty uses its name.',
      },
    },
    async submit(answers) {
      const checks = {
        ...field.checks,
        required: answers.required === 'Yes',
        noRepeats: answers.noRepeats === 'Yes',
        test: answers.test.trim(),
        message: answers.message.trim(),
      };
      const checked = { ...field, heading: answers.heading.trim(), checks: activeChecks(checks) ?? {} };
      await about(
        2,
        call('tryRule', { fields: fields.with(index, checked), index, values: [], codePage: page.number }),
      );
      return checked;
    },
  });
}
