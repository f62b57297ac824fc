import { defineType } from './descriptor.ts';
import { onScale, type Scale } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

const YES_NO_FORMS = ['Y/N', 'Yes/No', 'T/F', 'TRUE/FALSE', '1/0', 'J/N', 'O/N', 'S/N'];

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

/** Reads a word as 1 for yes, 0 for no, or NaN. */
function truthIn(form: string): (text: string) => number {
  const [yes, no] = form.toLowerCase().split('/');
  return (text) => {
    const word = narrowed(text).toLowerCase();
    if (word === yes || YES.includes(word)) return 1;
    return word === no || NO.includes(word) ? 0 : Number.NaN;
  };
}

function fromWords(words: readonly string[]) {
  const capitals = words.map((word) => narrowed(word).toUpperCase());
  const spells = (form: string, word: string) => form.toUpperCase().split('/').includes(word);
  const form =
    YES_NO_FORMS.find((one) => capitals.every((word) => spells(one, word))) ??
    YES_NO_FORMS.find((one) => capitals.every((word) => spells(one, word.charAt(0)))) ??
    'Y/N';
  // Letters mean many things: N and S are also directions, and X and F are sizes.
  const letters = capitals.filter((word) => word.length === 1);
  if (letters.some((letter) => !spells(form, letter) || /[SO\d]/.test(letter))) return undefined;
  const truths = new Set(words.map(truthIn(form)));
  if (truths.size !== 2 || truths.has(Number.NaN)) return undefined;
  return { options: { form }, asWritten: words.length === 2 };
}

export const yesNoType = defineType({
  name: 'yes or no',
  example: 'Y, N',
  forms: YES_NO_FORMS,
  holds: 'logical',
  fromWords,
  values({ form = 'Y/N' }) {
    const [yes = '', no = ''] = form.split('/');
    const rank = truthIn(form);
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
