import { defineType } from './descriptor.ts';
import { onScale, type Scale } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

export const YES_NO_FORMS = ['Y/N', 'Yes/No', 'T/F', 'TRUE/FALSE', '1/0', 'J/N', 'O/N', 'S/N'];

const YES = [
  'y',
  'yes',
  't',
  'true',
  '.t.',
  '1',
  'x',
  '✓',
  'ja',
  'oui',
  'si',
  'sí',
  'sì',
  'sim',
  'wahr',
  'vrai',
];
const NO = ['n', 'no', 'f', 'false', '.f.', '0', 'nein', 'nee', 'nej', 'non', 'não', 'falsch', 'faux'];

export const yesNoType = defineType({
  name: 'yes or no',
  example: 'Y, N',
  forms: YES_NO_FORMS,
  holds: 'logical',
  values({ form = 'Y/N' }) {
    const [yes = '', no = ''] = form.split('/');
    const rank = (text: string) => {
      const word = narrowed(text).toLowerCase();
      if (word === yes.toLowerCase() || YES.includes(word)) return 1;
      return word === no.toLowerCase() || NO.includes(word) ? 0 : Number.NaN;
    };
    const write = (truth: number) =>
      Number.isNaN(truth) ? { problem: `is neither ${yes} nor ${no}` } : { text: truth ? yes : no };
    const scale: Scale = {
      rank,
      write,
      span: (written) => (Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)]),
    };
    return {
      form,
      title: `yes or no ${form}`,
      samples: [yes, no],
      read: (written) => write(rank(written)),
      ...onScale(scale, (truth) => ({ kind: 'logical', text: truth ? 'true' : 'false', value: truth === 1 })),
    };
  },
});
