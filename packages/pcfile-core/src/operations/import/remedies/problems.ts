import { flagsFor } from '../options/uses.ts';
import type { ProblemKind } from '../report.ts';
import { askRows } from './doubtful-rows.ts';
import { askHere, askKey, askNearKeys, askRepeatedKeys, askSomeHere } from './keys.ts';
import { type Asker, askBadValues, askEncoding, askNotation, type ImportQuestion } from './questions.ts';
import type { TriedImport, WayOut } from './remedy.ts';
import { REMEDIES, type RemedyName } from './table.ts';

/** Each kind of problem has a question of its own, or remedies. Questions are asked first, in this order. */
const PROBLEMS: Record<ProblemKind, Asker | RemedyName[]> = {
  encoding: askEncoding,
  row: askRows,
  ambiguous: askNotation,
  key: askKey,
  'near-key': askNearKeys,
  'repeated-key': askRepeatedKeys,
  'already-here': askHere,
  size: ['chooseColumns', 'leaveOut'],
  character: ['utf8', 'plain', 'skip'],
  ragged: ['pad', 'oneColumn', 'skip'],
  'too-long': ['widen', 'shown', 'cut', 'skip'],
  mark: ['skip'],
  limit: ['skip'],
  calculation: ['skip'],
  value: ['skip'],
  unmatched: ['leaveOut', 'byPosition', 'firstRowIsRecord'],
  title: ['titles', 'firstRow', 'noNames', 'oneColumn'],
};

/** These do not stop an import. The window asks them last, and the command only warns. */
const CAUTIONS: Asker[] = [askSomeHere, askBadValues];

function entriesFor({ report }: TriedImport) {
  return Object.entries(PROBLEMS)
    .filter(([kind]) => report.problemCounts[kind as ProblemKind])
    .map(([, entry]) => entry);
}

export function questionsFor(tried: TriedImport): ImportQuestion[] {
  return entriesFor(tried).flatMap((entry) => (Array.isArray(entry) ? [] : (entry(tried) ?? [])));
}

export function cautionsFor(tried: TriedImport): ImportQuestion[] {
  return CAUTIONS.flatMap((ask) => ask(tried) ?? []);
}

function remediesFor(tried: TriedImport): [RemedyName, WayOut][] {
  const named = entriesFor(tried).flatMap((entry) => (Array.isArray(entry) ? entry : []));
  // One that several kinds share, such as skipping rows, comes after those that keep more.
  const names = named.filter((name, i) => named.lastIndexOf(name) === i);
  return names.flatMap((name) => {
    const way = REMEDIES[name].way(tried);
    return way ? [[name, way]] : [];
  });
}

/** The remedies that the window offers. */
export function choicesFor(tried: TriedImport): Map<string, WayOut> {
  return new Map(
    remediesFor(tried).filter(([name]) => {
      const { choice } = REMEDIES[name];
      return choice && (choice.offered?.(tried) ?? true);
    }),
  );
}

/** What the command says can be done about the problems. */
export function adviceFor(tried: TriedImport): string[] {
  const lines = questionsFor(tried).map(({ advice }) => advice);
  for (const [name, { change = {} }] of remediesFor(tried)) {
    const { advice, alternative } = REMEDIES[name];
    if (!advice) continue;
    const start = alternative ? (lines.pop()?.replace(/\.$/, '; ') ?? '') : '';
    lines.push(start + advice(flagsFor(change)));
  }
  return lines;
}
