import { PcFileError } from '../../errors.ts';
import type { Field } from '../../format/fields.ts';
import { encodeVersioned, parseVersioned } from '../../storage/versioned-json.ts';
import { activeChecks, type FieldChecks, type FieldType } from '../../types/field-type.ts';
import { TYPE_KINDS } from '../../types/kinds.ts';
import { typeProblem } from '../../types/type-options.ts';

/** One end of a link. The other database keeps the other end, under the same id. */
export interface StoredLink {
  id: string;
  /** Whether this end has the key, and so each of its records many related ones. */
  hasKey: boolean;
  field: string;
  /** What this database's expressions call the other. It outlasts a rename. */
  name: string;
  /** The way to the other's header, and its field, as they last were. */
  database: string;
  otherField: string;
}

/** What the 1989 header has no place for. It is kept in `NAME.pcfile`, and only when needed. */
export interface DatabaseSettings {
  codePage?: number;
  /** The last year that a two-digit year can mean. */
  yearPivot?: number;
  /** For a header from before 3.0, which has no line for it. */
  nextUnique?: number;
  /** By field name. */
  checks?: Record<string, FieldChecks>;
  types?: Record<string, FieldType>;
  headings?: Record<string, string>;
  /** The page that a UTF-8 database had before it was converted. */
  formerPage?: number;
  /** Changes are not written to `NAME.pcfile-log`. */
  logOff?: boolean;
  links?: StoredLink[];
}

const VERSION = 4;
const CHECK_TYPES = {
  required: 'boolean',
  date: 'string',
  noRepeats: 'boolean',
  test: 'string',
  message: 'string',
};
const SURVEY_TYPES = {
  min: 'string',
  max: 'string',
  warns: 'boolean',
  skipIf: 'string',
  movesOn: 'boolean',
  carriesOver: 'boolean',
};
export const MOST_SETTINGS_BYTES = 2 ** 24;
const KEYS = ['codePage', 'yearPivot', 'nextUnique', 'formerPage'] as const;

const isObject = (item: unknown): item is Record<string, unknown> =>
  typeof item === 'object' && item !== null;

function isType(value: unknown): boolean {
  if (!isObject(value) || !TYPE_KINDS.some((kind) => kind === value.kind)) return false;
  const { choices = [], form = '' } = value;
  const isChoice = (choice: unknown) =>
    isObject(choice) && typeof choice.code === 'string' && typeof (choice.label ?? '') === 'string';
  return (
    typeof form === 'string' &&
    Array.isArray(choices) &&
    choices.every(isChoice) &&
    !typeProblem(value as unknown as FieldType)
  );
}

function areChecks(value: unknown): value is Record<string, FieldChecks> {
  const sound = (checks: unknown) => {
    if (!isObject(checks)) return false;
    const { choices = [], missing = [] } = checks;
    return (
      Object.entries({ ...CHECK_TYPES, ...SURVEY_TYPES }).every(([key, type]) =>
        [type, 'undefined'].includes(typeof checks[key]),
      ) &&
      [choices, missing].every(
        (list) => Array.isArray(list) && list.every((code) => typeof code === 'string'),
      )
    );
  };
  return isObject(value) && Object.values(value).every(sound);
}

function isLink(value: unknown): boolean {
  return (
    isObject(value) &&
    typeof value.hasKey === 'boolean' &&
    ['id', 'field', 'name', 'database', 'otherField'].every((key) => typeof value[key] === 'string')
  );
}

/** Up to version 3, a plain date or a list of codes was kept as a check. Both together limit a date to those days. */
function withChecksAsTypes(
  settings: DatabaseSettings & {
    checks?: Record<string, FieldChecks & { date?: string; choices?: string[] }>;
  },
): DatabaseSettings {
  const checks = new Map<string, FieldChecks>();
  const types = new Map(Object.entries(settings.types ?? {}));
  for (const [name, { date, choices, ...others }] of Object.entries(settings.checks ?? {})) {
    if (date) types.set(name, { kind: 'date', form: date });
    else if (choices?.length) types.set(name, { kind: 'choice', choices: choices.map((code) => ({ code })) });
    const kept = activeChecks({ ...others, ...(date && { days: choices }) });
    if (kept) checks.set(name, kept);
  }
  const { checks: _checks, types: _types, ...rest } = settings;
  return {
    ...rest,
    ...(checks.size > 0 && { checks: Object.fromEntries(checks) }),
    ...(types.size > 0 && { types: Object.fromEntries(types) }),
  };
}

export function parseSettings(bytes: Uint8Array, file: string): DatabaseSettings {
  const stored = parseVersioned(bytes, VERSION, file);
  if (
    !stored ||
    KEYS.some((key) => key in stored && !Number.isInteger(stored[key])) ||
    typeof (stored.logOff ?? false) !== 'boolean' ||
    ('links' in stored && !(Array.isArray(stored.links) && stored.links.every(isLink))) ||
    !areChecks(stored.checks ?? {}) ||
    !Object.values(stored.types ?? {}).every(isType) ||
    Object.values(stored.headings ?? {}).some((heading) => typeof heading !== 'string')
  ) {
    const why =
      'is damaged, so the code page and the checks are unknown. Mend it, or delete it and choose them again.';
    throw new PcFileError('bad-file', `${file} ${why}`);
  }
  return withChecksAsTypes(
    Object.fromEntries(
      [...KEYS, 'checks', 'types', 'headings', 'logOff', 'links']
        .filter((key) => key in stored)
        .map((key) => [key, stored[key]]),
    ),
  );
}

/** What the settings keep of the fields. */
export function fieldSettings(
  fields: readonly Field[],
): Pick<DatabaseSettings, 'checks' | 'types' | 'headings'> {
  const byName = <T>(value: (field: Field) => T | undefined): Record<string, T> | undefined => {
    const named = fields.flatMap((field) => (value(field) ? [[field.name, value(field)]] : []));
    return named.length > 0 ? Object.fromEntries(named) : undefined;
  };
  return {
    checks: byName(({ checks }) => activeChecks(checks)),
    types: byName(({ dataType }) => dataType),
    headings: byName(({ name, heading }) => (heading === name ? undefined : heading)),
  };
}

export function withSettings(
  fields: readonly Field[],
  { checks = {}, types = {}, headings = {} }: DatabaseSettings,
): Field[] {
  return fields.map((field) => ({
    ...field,
    ...(Object.hasOwn(checks, field.name) && { checks: activeChecks(checks[field.name]) }),
    ...(Object.hasOwn(types, field.name) && { dataType: types[field.name] }),
    ...(Object.hasOwn(headings, field.name) && { heading: headings[field.name] }),
  }));
}

/** Undefined when there is nothing to keep. */
export function encodeSettings(settings: DatabaseSettings, statePage = false): Uint8Array | undefined {
  const kept = {
    ...settings,
    codePage: settings.codePage === 437 && !statePage ? undefined : settings.codePage,
  };
  return Object.values(kept).some((value) => value !== undefined && value !== false)
    ? encodeVersioned(kept, VERSION)
    : undefined;
}
