import * as z from 'zod/mini';
import { jsonFormat } from './versioned-json.ts';

const VERSION = 3;

const maybeText = z.optional(z.string());
const maybeFlag = z.optional(z.boolean());

const textEdit = z.object({
  file: z.string(),
  field: maybeText,
  part: z.optional(z.enum(['rule', 'test'])),
  /** The test is the condition of a skip. */
  skip: maybeFlag,
  /** The label of the other database's undo step, unless the edit follows a renamed field. */
  label: maybeText,
  /** The file is JSON, in UTF-8. */
  json: maybeFlag,
  /** The text is the entry for `file` in this section of the views file, as JSON. */
  section: maybeText,
  before: z.string(),
  after: z.string(),
});
/** A change to a format's text, or with `field` to a rule or a test in a database. */
export type TextEdit = z.infer<typeof textEdit>;

const step = z.object({
  label: z.string(),
  /** Records got other slots, so older steps say nothing about today's slots. */
  movesRecords: maybeFlag,
  sortedBy: maybeText,
  /** The expressions among those keys are Classic, as they all were up to version 2. */
  classic: maybeFlag,
  /** The records are no longer in the order of the last sort. */
  unsorts: maybeFlag,
  /** The fields' names and lengths, for a step that only stores records in their slots. */
  shape: maybeText,
  /** What else the step changed, in other files. */
  edits: z.optional(z.array(textEdit)),
  /** The step is a part of one change with those of the same id in these other databases. */
  joint: z.optional(z.object({ id: z.string(), others: z.array(z.string()) })),
  /** It names the step's patch file. */
  id: z.number(),
  /** The size of that file. */
  bytes: z.number(),
  /** That file is compressed with gzip. */
  packed: maybeFlag,
  /** Someone else has changed the files since, so the patch no longer fits them as it is. */
  overtaken: maybeFlag,
});
export type Step = z.infer<typeof step>;
/** What is known of a step before it is stored. */
export type StepFacts = Omit<Step, 'id' | 'bytes' | 'packed' | 'overtaken'>;

/** A lost stamp or fingerprint fits no files, so the steps then count as overtaken. */
const undoList = z.object({
  version: z.optional(z.number()),
  undo: z.array(step),
  redo: z.array(step),
  nextId: z.catch(z.number(), 1),
  /** The two parts of the files' stamp, and their fingerprint, after the last step. */
  stamp: z.catch(z.string(), ''),
  written: z.catch(maybeText, undefined),
  fingerprint: z.catch(z.number(), -1),
  /** The `likenesses` of the first record, and of those after it. */
  likeness: z.catch(z.optional(z.number()), undefined),
  alike: z.catch(z.optional(z.array(z.number())), undefined),
  /** Set when the original's copy is older than someone else's change, or could not be made in time. */
  original: z.catch(z.optional(z.enum(['overtaken', 'missed'])), undefined),
});
/** A database's steps, oldest first, and the state of its files that they fit. */
export type UndoList = Omit<z.infer<typeof undoList>, 'version'>;

function inTodaysModel({ version, ...list }: z.infer<typeof undoList>): UndoList {
  if (version === VERSION) return list;
  const marked = (one: Step) => (one.sortedBy?.includes('(') ? { ...one, classic: true } : one);
  return { ...list, undo: list.undo.map(marked), redo: list.redo.map(marked) };
}

/** Despite its name, the file has nothing of the history of who changed what. */
export const UNDO_LIST_NAME = 'history.json';
export const UNDO_LIST = jsonFormat(VERSION, z.pipe(undoList, z.transform(inTodaysModel)));

export function emptyUndoList(): UndoList {
  return z.parse(undoList, { undo: [], redo: [] });
}
