import type { UpdateOptions } from '../update/update-report.ts';
import { type GivenFlags, option } from './option.ts';

const ONLY = ['update', 'add'] as const;
const BLANK = ['keep', 'clear'] as const;

function absentOf(given: GivenFlags): UpdateOptions['absent'] {
  const text = given.text('absent') ?? 'keep';
  const word = text.toLowerCase();
  if (word === 'keep' || word === 'delete') return word;
  const [, field, value] = /^(\[.*?\]|[^=]+)=(.*)$/s.exec(text) ?? [];
  if (field === undefined || value === undefined)
    return given.refuse(`--absent takes keep, delete or FIELD=VALUE, not "${text}".`);
  return { field, value };
}

function updateOf(given: GivenFlags): UpdateOptions | undefined {
  if (!given.has('match')) {
    const stray = ['only', 'blank', 'absent', 'related'].find((flag) => given.has(flag));
    return stray ? given.refuse(`--${stray} goes with --match.`) : undefined;
  }
  const other = ['create', 'replace'].find((flag) => given.has(flag));
  if (other) given.refuse(`Give --match or --${other}, not both.`);
  return {
    match: given.names('match') ?? given.refuse('--match takes the names of one or more fields.'),
    only: given.choice('only', ONLY),
    blankClears: given.choice('blank', BLANK) === 'clear',
    absent: absentOf(given),
  };
}

/** Changes the records whose key a row has, and adds the other rows. */
export const UPDATE_OPTION = option<UpdateOptions>({
  schema: ({ z, text, count }) =>
    z.object({
      match: z.array(text).max(255),
      only: z.enum(ONLY).optional(),
      blankClears: z.boolean().optional(),
      absent: z.union([z.enum(['keep', 'delete']), z.object({ field: text, value: text })]).optional(),
      leftOut: z
        .array(z.union([z.object({ row: count, field: count.optional() }), z.object({ slot: count })]))
        .max(200_000)
        .optional(),
      listFrom: count.optional(),
      previewSum: count.optional(),
    }),
  flags: [
    {
      name: 'match',
      value: 'KEY,KEY',
      help: "update the records that have a row's key, and add the other rows",
    },
    { name: 'only', value: 'WHICH', choices: ONLY, help: 'with --match, take only one kind of row' },
    { name: 'blank', value: 'WAY', choices: BLANK, help: 'with --match, what a blank cell does to a value' },
    {
      name: 'absent',
      value: 'WHAT',
      help: 'with --match: keep, delete or FIELD=VALUE, for the records that the file lacks',
    },
  ],
  fromFlags: updateOf,
  toFlags: ({ match }) => `--match ${match.join(',')}`,
  habit: true,
  // The rest is about the rows of one file.
  remembered: ({ match, only, blankClears, absent }) => ({ match, only, blankClears, absent }),
});
