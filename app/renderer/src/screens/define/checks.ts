import {
  activeChecks,
  at,
  type CodePage,
  DATE_FORMS,
  type DesignedField,
  isNumeric,
  nameInExpression,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { about, ask, yesNo } from '../../dialogs/ask.tsx';
import { notify } from '../../state/messages.ts';

const NO_DATE = 'No';

/** A field's checks and choices. Gives the field with them, made long enough for a date or for its choices. */
export function askChecks(
  fields: DesignedField[],
  index: number,
  page: CodePage,
): Promise<DesignedField | undefined> {
  const field = at(fields, index);
  const { required, date, noRepeats, choices = [], test, message } = field.checks ?? {};
  const separator = choices.some((choice) => choice.includes(',')) ? '; ' : ', ';
  return ask({
    title: `${field.name}: checks and choices`,
    questions: {
      required: yesNo('Required', required, 'Yes refuses a blank. The other checks let a blank pass.'),
      date: {
        label: 'A date',
        choices: [NO_DATE, ...DATE_FORMS],
        value: date,
        help: 'How it is stored. It can be typed with any separator.',
      },
      noRepeats: yesNo(
        'No repeats',
        noRepeats,
        'Yes refuses a value that another record has, in any letter case.',
      ),
      choices: {
        label: 'One of',
        value: choices.join(separator),
        length: 20_000,
        help: 'Such as Adult, Child, Senior. If the choices hold commas, put ; between them.',
      },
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
      const listed = answers.choices
        .split(answers.choices.includes(';') ? ';' : ',')
        .map((choice) => choice.trim());
      const checks = {
        required: answers.required === 'Yes',
        date: answers.date === NO_DATE ? '' : answers.date,
        noRepeats: answers.noRepeats === 'Yes',
        choices: [...new Set(listed.filter(Boolean))],
        test: answers.test.trim(),
        message: answers.message.trim(),
      };
      const length = Math.max(
        field.length,
        checks.date.length,
        ...checks.choices.map((choice) => page.size(choice)),
      );
      const checked = {
        ...field,
        length,
        heading: answers.heading.trim(),
        checks: activeChecks(checks) ?? {},
      };
      await about(
        checks.test ? 4 : 3,
        call('tryRule', { fields: fields.with(index, checked), index, values: [], codePage: page.number }),
      );
      if (length > field.length) notify([`${field.name} now holds ${length} characters.`]);
      return checked;
    },
  });
}
