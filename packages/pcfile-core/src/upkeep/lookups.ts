import { basename, extname } from 'node:path';
import type { Database } from '../database/database.ts';
import { isNamed, relatedDatabase } from '../database/expression-scope.ts';
import { linksOf } from '../database/related/links.ts';
import { readViews } from '../database/settings/views-file.ts';
import { CONDITIONS } from '../definition/check-rules.ts';
import { quietly } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { LIMITS } from '../format/limits.ts';
import { formatRule, parseRule, withoutFormula } from '../language/field-rules.ts';
import { referencesIn } from '../language/references.ts';
import { expressionsIn, neighboursOf } from '../report/dependents.ts';
import { isPcFile3Report, readFormat } from '../report/format-files.ts';
import { GRAPH_EXTENSION } from '../report/manage-formats.ts';
import type { TextEdit } from '../storage/undo-list.ts';
import { at } from '../text.ts';
import { belongingsOf, graphRequest } from './belongings.ts';

type Rewrite = (expression: string) => string;

/** Somewhere that holds expressions. Without `edit`, they can only be changed by hand. */
interface Place {
  what: string;
  expressions: string[];
  edit?(rewrite: Rewrite): TextEdit | undefined;
}

const lookupsIn = (expression: string) => referencesIn(expression).filter((node) => node.kind === 'lookup');

function placesInFields({ files, fields }: Database): Place[] {
  return fields.flatMap(({ name, rule, checks }) => {
    const where = { file: basename(files.header), field: name, label: 'follow a renamed database' };
    const parsed = parseRule({ name, rule });
    const { calculation } = parsed;
    const inRule: Place = {
      what: `the rule of ${name} in ${files.name}`,
      expressions: calculation ? [calculation.text] : [],
      edit(rewrite) {
        const after = formatRule({
          ...parsed,
          calculation: calculation && { ...calculation, text: rewrite(calculation.text) },
        });
        return withoutFormula(after).length > LIMITS.ruleBytes
          ? undefined
          : { ...where, part: 'rule', before: rule, after };
      },
    };
    const inChecks = CONDITIONS.map(([key, what]): Place => {
      const before = checks?.[key] ?? '';
      return {
        what: `the ${what} of ${name} in ${files.name}`,
        expressions: [before],
        edit: (rewrite) => ({
          ...where,
          part: 'test',
          skip: key === 'skipIf',
          before,
          after: rewrite(before),
        }),
      };
    });
    return [inRule, ...inChecks];
  });
}

function placeInSelection(what: string, selection: unknown): Place {
  const { text, base } = Object(selection);
  return { what, expressions: [text, base?.text].filter((one) => typeof one === 'string') };
}

function placeInFormat(database: Database, name: string): Place {
  if (extname(name) === GRAPH_EXTENSION)
    return placeInSelection(name, graphRequest(database, name)?.selection);
  const file = readFormat(database, name, true);
  const found = expressionsIn(file);
  const edit = (rewrite: Rewrite) => {
    const lines = file.text.split('\n');
    for (const { text, line } of found)
      lines[line - 1] = at(lines, line - 1).replace(text, () => rewrite(text));
    return { file: name, before: file.text, after: lines.join('\n') };
  };
  return {
    what: name,
    expressions: found.map(({ text }) => text),
    edit: isPcFile3Report(name) ? undefined : edit,
  };
}

function placesOf(database: Database): Place[] {
  const places = placesInFields(database);
  for (const { name, kind } of belongingsOf(database)) {
    if (kind === 'format') quietly(() => places.push(placeInFormat(database, name)));
  }
  for (const [name, selection] of readViews(database, 'selections'))
    places.push(placeInSelection(`the records chosen for ${name}`, selection));
  return places;
}

/** The databases that this one depends on, directly or through others. One that cannot be opened is named in a notice. */
export function dependenciesOf(database: Database, withLinked = true): Database[] {
  const found = [database];
  for (const next of found) {
    for (const { other } of withLinked ? linksOf(next, (why) => database.notify(why)) : [])
      if (!found.some(({ files }) => files.header === other.files.header)) found.push(other);
    for (const { database: name } of placesOf(next).flatMap(({ expressions }) =>
      expressions.flatMap(lookupsIn),
    )) {
      if (found.some((known) => isNamed(known, name))) continue;
      try {
        const other = relatedDatabase(database, name).database;
        if (!found.some(({ files }) => files.header === other.files.header)) found.push(other);
      } catch (error) {
        if (!(error instanceof PcFileError) || error.code === 'disk') throw error;
        database.notify(`${next.files.name} looks up ${name}, which is left out. ${error.message}`);
      }
    }
  }
  return found.slice(1);
}

/** The places, in these databases and their formats, that look `database` up. Each is given once. */
function placesThatLookUp(database: Database, among: Database[]): Place[] {
  const places = among
    .flatMap(placesOf)
    .filter(({ expressions }) =>
      expressions.flatMap(lookupsIn).some((node) => isNamed(database, node.database)),
    );
  return [...new Map(places.map((place) => [place.what, place])).values()];
}

/** Names what will look the database up in vain once it has left its folder. */
export function strandedLookups(database: Database): string[] {
  return placesThatLookUp(database, neighboursOf(database)).map(({ what }) => what);
}

/** The edits by which the lookups in `among` follow `database` to a new name, and the places that cannot. */
export function followingLookups(database: Database, name: string, among: Database[]) {
  const rewrite: Rewrite = (expression) =>
    lookupsIn(expression)
      .filter((node) => isNamed(database, node.database))
      .sort((a, b) => b.key.end - a.key.end)
      .reduce(
        (text, { key, database: old }) =>
          text.slice(0, key.end) + text.slice(key.end).replace(old, () => name),
        expression,
      );
  const result = { edits: [] as TextEdit[], followed: [] as string[], stranded: [] as string[] };
  for (const { what, edit } of placesThatLookUp(database, among)) {
    // Such characters would end the name early, or the command that holds the lookup.
    const made = /[,()[\]]/.test(name) ? undefined : edit?.(rewrite);
    if (made) result.edits.push(made);
    (made ? result.followed : result.stranded).push(what);
  }
  return result;
}
