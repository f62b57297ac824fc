import { basename } from 'node:path';
import { Database } from '../database/database.ts';
import { isNamed } from '../database/expression-scope.ts';
import { databasesIn } from '../database/listing.ts';
import { endNamed, linksOf } from '../database/related/links.ts';
import { CONDITIONS } from '../definition/check-rules.ts';
import type { Renaming } from '../definition/retarget.ts';
import { renamedIn, retargeting } from '../definition/retarget.ts';
import { quietly } from '../disk/io.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { formatRule, parseRule, withoutFormula } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import type { Design } from '../screen/design.ts';
import type { TextEdit } from '../storage/undo-list.ts';
import { at } from '../text.ts';
import type { FormatFile } from './format-files.ts';
import { isPcFile3Report, KINDS, listFormats, parseFormat, readFormat } from './format-files.ts';
import type { Command, ValueCommand } from './format-parser.ts';
import { keptExpressions, keptSettings } from './kept-settings.ts';

/** What a new definition means for the reports, letters, labels and lookups beside a database. */
export interface Dependents {
  /** A line for each that names a field which gets another name, and the edits that would follow it. */
  renamed: string[];
  edits: TextEdit[];
  /** A line for each that will no longer find its field, whatever the user agrees to. */
  stranded: string[];
}

/** `among` names the related records that it prints. */
type Naming = (ValueCommand | Extract<Command, { kind: 'if' }>) & { among?: string };

function namingCommands(commands: Command[], among?: string): Naming[] {
  return commands.flatMap((command): Naming[] => {
    if (command.kind !== 'if') return command.kind === 'value' ? [{ ...command, among }] : [];
    const inner = command.each ?? among;
    return [
      { ...command, among: inner },
      ...namingCommands(command.yes, inner),
      ...namingCommands(command.no, among),
    ];
  });
}

/** A format's text with its fields respelled. System values such as `DATE*` are no fields. */
function renamedInFormat(
  file: FormatFile,
  own: Renaming | undefined,
  inLookup: (database: string) => Renaming | undefined,
  dottedOwn = own,
): string {
  const lines = file.text.split('\n');
  const done = new Map<number, number>();
  for (const command of namingCommands(Object.values(parseFormat(file).sections).flat())) {
    const plain = command.kind === 'value' && !command.calculated;
    const old = command.kind === 'if' ? command.test : command.source;
    const renamePart = (name: string) => {
      if (/[*`]/.test(name)) return name;
      const [, owner, field] = /^([^.]+)\.(.+)$/.exec(name) ?? [];
      // It may be one of our own fields, with a dot in its name.
      if (owner && field)
        return dottedOwn?.(name.trim()) ?? `${owner}.${inLookup(owner)?.(field.trim()) ?? field}`;
      return (command.among ? inLookup(command.among) : own)?.(name.trim()) ?? name;
    };
    const renamed = plain
      ? // A letter's marker must not grow narrower.
        old.replace(/^.+?(?=( *, *\d+){2} *$|$)/, renamePart).padEnd(command.marker ? old.length : 0)
      : renamedIn(
          old,
          own && ((name) => (/[*`]/.test(name) ? undefined : own(name))),
          inLookup,
          command.among,
        );
    const line = at(lines, command.line - 1);
    const from = done.get(command.line) ?? 0;
    const marker = plain
      ? Math.max(0, line.slice(from).search(file.kind === 'report' ? /[[<]/ : /\.[[<]/))
      : 0;
    const start = line.indexOf(old, from + marker);
    if (start < 0) continue;
    lines[command.line - 1] = line.slice(0, start) + renamed + line.slice(start + old.length);
    done.set(command.line, start + renamed.length);
  }
  return lines.join('\n');
}

/** A format's calculations and tests, each with its line, counted from 1. */
export function expressionsIn(file: FormatFile): { text: string; line: number }[] {
  return namingCommands(Object.values(parseFormat(file).sections).flat()).flatMap((command) => {
    if (command.kind === 'if') return { text: command.test, line: command.line };
    return command.calculated ? { text: command.source, line: command.line } : [];
  });
}

/** Whether every field that the format names is one of these. */
export function fits(file: FormatFile, database: Database): boolean {
  return hasAll(database, (check) =>
    renamedInFormat(
      file,
      check,
      () => undefined,
      (name) => (endNamed(database, name.replace(/\..*/, '')) ? undefined : check(name)),
    ),
  );
}

function hasAll({ fields }: Database, visitNames: (check: Renaming) => unknown): boolean {
  let all = true;
  const check: Renaming = (name) => {
    all &&= tryField(fields, name) !== undefined;
    return undefined;
  };
  visitNames(check);
  return all;
}

export function neighboursOf(database: Database): Database[] {
  const others: Database[] = [];
  for (const header of databasesIn(database.files.folder, database.disk)) {
    if (header === database.files.header) continue;
    quietly(() =>
      others.push(Database.read(header, { ...database.options, codePage: undefined, leaveJournal: true })),
    );
  }
  return others;
}

/** Looks through the folder for whatever uses a field that `design` renames or drops. Changes nothing. */
export function findDependents(database: Database, design: Design): Dependents {
  const found: Dependents = { renamed: [], edits: [], stranded: [] };
  const keeps = (field: StoredField) =>
    design.fields.some(
      ({ name, heading = field.heading, source }) =>
        name === field.name && heading === field.heading && source === field.index,
    );
  if (design.fields.length === database.fields.length && database.fields.every(keeps)) return found;
  const neighbours = neighboursOf(database);

  /** `rewrite` gives the edit that follows the names. `obstacle` is why that could not be made. */
  const consider = (what: string, rewrite: (follow: Renaming) => TextEdit & { obstacle?: string }) => {
    const [gone, renamed] = [new Set<string>(), new Set<string>()];
    const heirOf = retargeting(database.fields, design.fields, (field) => gone.add(labelFor(field)));
    const { obstacle, ...edit } = rewrite((name) => {
      const unidentified = heirOf(name);
      if (unidentified) renamed.add(labelFor(tryField(database.fields, name) ?? { name }));
      return unidentified;
    });
    if (gone.size > 0) found.stranded.push(`${what} uses ${[...gone].join(', ')}, which will be gone.`);
    if (renamed.size === 0) return;
    const uses = `${what} uses ${[...renamed].join(', ')}`;
    if (obstacle) found.stranded.push(`${uses}, and must be changed by hand: ${obstacle}.`);
    else {
      found.edits.push(edit);
      found.renamed.push(`${uses}.`);
    }
  };
  // A link may still call this database by an earlier name.
  const isOurs = (name: string) =>
    isNamed(database, name) || linksOf(database).some(({ id, other }) => endNamed(other, name)?.id === id);
  const inLookup = (follow: Renaming) => (name: string) => (isOurs(name) ? follow : undefined);

  for (const { name } of KINDS.flatMap((kind) => listFormats(database, kind))) {
    if (isPcFile3Report(name)) continue;
    quietly(() => {
      const file = readFormat(database, name, true);
      const namesake = (other: Database) => isNamed(other, name.slice(0, -4));
      const rivals = neighbours.filter((other) => fits(file, other));
      const ours = fits(file, database) && !rivals.some(namesake);
      const rival = ours && !namesake(database) ? rivals[0] : undefined;
      consider(name, (follow) => ({
        ...{
          file: name,
          before: file.text,
          after: renamedInFormat(file, ours ? follow : undefined, inLookup(follow)),
        },
        obstacle: rival && `${rival.files.name} may print with it too`,
      }));
    });
  }
  for (const { what, shared, rewrite } of keptSettings(database)) {
    quietly(() => {
      const rivals = shared ? neighbours.filter((other) => hasAll(other, rewrite)) : [];
      const namesake = (other: Database) => isNamed(other, what.replace(/\.[^.]*$/, ''));
      if (shared && (!hasAll(database, rewrite) || rivals.some(namesake))) return;
      const rival = namesake(database) ? undefined : rivals[0];
      consider(what, (follow) => ({
        ...rewrite(follow),
        obstacle: rival && `${rival.files.name} may draw it too`,
      }));
    });
  }
  for (const { what, expressions } of linksOf(database).flatMap(({ other }) => keptExpressions(other))) {
    consider(what, (follow) => {
      for (const expression of expressions) renamedIn(expression, undefined, inLookup(follow));
      return { file: '', before: '', after: '', obstacle: 'it is kept with that database' };
    });
  }
  for (const { files, fields } of neighbours) {
    for (const { name, rule, checks } of fields) {
      const place = { file: basename(files.header), field: name };
      const parsed = parseRule({ name, rule });
      consider(`The lookup of ${name} in ${files.name}`, (follow) => {
        const calculation = parsed.calculation && {
          ...parsed.calculation,
          text: renamedIn(parsed.calculation.text, undefined, inLookup(follow)),
        };
        const after = formatRule({ ...parsed, calculation });
        return {
          ...place,
          part: 'rule',
          before: rule,
          after,
          obstacle:
            withoutFormula(after).length > LIMITS.ruleBytes ? 'its rule would be too long' : undefined,
        };
      });
      for (const [key, what] of CONDITIONS) {
        const before = checks?.[key] ?? '';
        consider(`The ${what} of ${name} in ${files.name}`, (follow) => ({
          ...place,
          part: 'test',
          ...(key === 'skipIf' && { skip: true }),
          before,
          after: renamedIn(before, undefined, inLookup(follow)),
        }));
      }
    }
  }
  return found;
}
