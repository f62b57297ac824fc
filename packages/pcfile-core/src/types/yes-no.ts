import { defineType } from './descriptor.ts';
import { onScale, type Scale } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

/** The form of a column of ticks, in which no is stored as nothing. */
const BLANK = 'blank';
const YES_NO_FORMS = ['Y/N', 'Yes/No', 'T/F', 'TRUE/FALSE', '1/0', 'J/N', 'O/N', 'S/N', `x/${BLANK}`];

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

const folded = (word: string) => narrowed(word).toLowerCase();

/** Reads a word as 1 for yes, 0 for no, or NaN. */
function truthIn(form: string): (text: string) => number {
  const [yes, no] = folded(form).split('/');
  return (text) => {
    const word = folded(text);
    if (word === yes || YES.includes(word)) return 1;
    return word === no || NO.includes(word) ? 0 : Number.NaN;
  };
}

/** Any word for yes and any for no make a form, so that a field keeps the spelling that its values came in. */
function isForm(form: string): boolean {
  const lower = folded(form);
  const [yes = '', no = '', extra] = lower.split('/');
  if (YES_NO_FORMS.some((one) => one.toLowerCase() === lower)) return true;
  return extra === undefined && YES.includes(yes) && (no === BLANK || NO.includes(no));
}

function fromWords(words: readonly string[], hasBlanks: boolean) {
  const [first = ''] = words;
  const different = new Set(words.map(folded)).size;
  if (different === 1 && hasBlanks && /^[xX✓]$/.test(first)) return { form: `${first}/${BLANK}` };
  if (different !== 2 || words.map(folded).includes(BLANK)) return undefined;
  const forms = words.flatMap((yes) => words.map((no) => `${yes}/${no}`)).filter(isForm);
  // Where the words come in several cases, a pair in one case is the field's.
  const form = forms.find((one) => [one.toUpperCase(), one.toLowerCase()].includes(one)) ?? forms[0];
  if (!form) return undefined;
  // Letters mean many things: N and S are also directions, and X and F are sizes.
  const hasLetter = words.some((word) => word.length === 1);
  return hasLetter && !['y/n', 't/f', 'j/n'].includes(folded(form)) ? undefined : { form };
}

export const yesNoType = defineType({
  name: 'yes or no',
  example: 'Y, N',
  forms: YES_NO_FORMS,
  holds: 'logical',
  formProblem: (form) =>
    isForm(form) ? undefined : 'a yes or no is stored as a word for each, such as Y/N, ja/nein or x/blank',
  fromWords,
  values({ form = 'Y/N' }) {
    const [yes = '', no = ''] = form.split('/');
    const rank = truthIn(form);
    const storedNo = no === BLANK ? '' : no;
    const write = (truth: number) =>
      Number.isNaN(truth) ? { problem: `is neither ${yes} nor ${no}` } : { text: truth ? yes : storedNo };
    const scale: Scale = {
      rank,
      write,
      span: (written) => (Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)]),
    };
    return {
      form,
      title: `yes or no ${form}`,
      samples: [yes, storedNo],
      read: (written) => write(rank(written)),
      ...onScale(scale, (truth) => ({ kind: 'logical', text: truth ? 'true' : 'false', value: truth === 1 })),
    };
  },
});
