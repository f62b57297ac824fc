import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { type Definition, type Field, storedFields } from '../../format/fields.ts';
import { checksFromClassic } from '../../language/from-classic/stored.ts';
import { encodeVersioned, parseVersioned } from '../../storage/versioned-json.ts';
import { defaultPivot } from '../../types/calendar.ts';
import { withCentury } from '../../types/century.ts';
import { activeChecks, type FieldChecks, type FieldType } from '../../types/field-type.ts';
import { typeProblem } from '../../types/type-options.ts';
import { ruleWithFormula, type StoredFormula, storedFormulas } from './field-formulas.ts';
import { type StoredSettings, storedSettings } from './settings-schema.ts';

export type StoredLink = NonNullable<StoredSettings['links']>[number];

/** What the 1989 header has no place for. It is kept in `NAME.pcfile`, and only when needed. */
export interface DatabaseSettings extends Omit<StoredSettings, 'checks' | 'types' | 'headings' | 'formulas'> {
  /** By field name. */
  checks?: Record<string, FieldChecks>;
  types?: Record<string, FieldType>;
  headings?: Record<string, string>;
  formulas?: Record<string, StoredFormula>;
}

const VERSION = 4;
export const MOST_SETTINGS_BYTES = 2 ** 24;

/** Up to version 3, a plain date or a list of codes was kept as a check. The two together limit a date to those days. */
function inTodaysModel({
  checks: storedChecks,
  types: storedTypes,
  headings,
  formulas,
  ...rest
}: StoredSettings): DatabaseSettings {
  const checks = new Map<string, FieldChecks>();
  const types = new Map<string, FieldType>(storedTypes);
  for (const [name, { date, choices, ...others }] of storedChecks ?? []) {
    if (date) types.set(name, { kind: 'date', form: date });
    else if (choices?.length) types.set(name, { kind: 'choice', choices: choices.map((code) => ({ code })) });
    const kept = activeChecks({ ...others, ...(date && { days: choices }) });
    if (kept) checks.set(name, kept);
  }
  return {
    ...rest,
    ...(checks.size > 0 && { checks: Object.fromEntries(checks) }),
    ...(types.size > 0 && { types: Object.fromEntries(types) }),
    ...(headings && { headings: Object.fromEntries(headings) }),
    ...(formulas && { formulas: Object.fromEntries(formulas) }),
  };
}

/** `classic` says that the tests and skips are in that language, as they were up to version 3. */
export function parseSettings(bytes: Uint8Array, file: string): DatabaseSettings & { classic?: true } {
  const stored = parseVersioned(bytes, VERSION, file);
  const { data } = storedSettings.safeParse(stored);
  const settings = data && inTodaysModel(data);
  const tested = Object.values(settings?.checks ?? {}).some(({ test, skipIf }) => test || skipIf);
  if (settings && !Object.values(settings.types ?? {}).some(typeProblem))
    return tested && stored?.version !== VERSION ? { ...settings, classic: true } : settings;
  const why =
    'is damaged, so the code page and the checks are unknown. Mend it, or delete it and choose them again.';
  throw new PcFileError('bad-file', `${file} ${why}`);
}

/** The settings with their tests and skips spelled out as formulas. That takes the header's fields. */
export function settingsFromClassic(
  settings: DatabaseSettings,
  fields: readonly Field[],
  page: CodePage,
): DatabaseSettings {
  if (!settings.checks) return settings;
  const layout = { fields: storedFields(withSettings(fields, settings)), page };
  const checks = Object.entries(settings.checks).map(([name, own]) => [name, checksFromClassic(own, layout)]);
  return { ...settings, checks: Object.fromEntries(checks) };
}

/** What the settings keep of the fields. */
export function fieldSettings({
  dialect,
  fields,
}: Pick<Definition, 'dialect' | 'fields'>): Pick<
  DatabaseSettings,
  'checks' | 'types' | 'headings' | 'formulas' | 'grows'
> {
  const byName = <T>(value: (field: Field) => T | undefined): Record<string, T> | undefined => {
    const named = fields.flatMap((field) => (value(field) ? [[field.name, value(field)]] : []));
    return named.length > 0 ? Object.fromEntries(named) : undefined;
  };
  const growing = fields.filter(({ grows }) => grows).map(({ name }) => name);
  return {
    grows: growing.length > 0 ? growing : undefined,
    checks: byName(({ checks }) => activeChecks(checks)),
    types: byName(({ dataType }) => dataType),
    headings: byName(({ name, heading }) => (heading === name ? undefined : heading)),
    formulas: storedFormulas({ dialect, fields }),
  };
}

export function withSettings(
  fields: readonly Field[],
  { checks = {}, types = {}, headings = {}, formulas = {}, grows = [] }: DatabaseSettings,
): Field[] {
  return fields.map((field) => ({
    ...field,
    ...(Object.hasOwn(checks, field.name) && { checks: activeChecks(checks[field.name]) }),
    ...(Object.hasOwn(types, field.name) && { dataType: types[field.name] }),
    ...(Object.hasOwn(headings, field.name) && { heading: headings[field.name] }),
    ...(grows.includes(field.name) && { grows: true }),
    rule: ruleWithFormula(field, formulas),
  }));
}

/** A date type without a century gets the one that it has today, so that its dates stop drifting with the clock. */
function typesWithCenturies({ types, yearPivot }: DatabaseSettings): DatabaseSettings['types'] {
  if (!types || yearPivot !== undefined) return types;
  const pivot = defaultPivot(new Date());
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, withCentury(type, pivot)]));
}

/** Undefined when there is nothing to keep. */
export function encodeSettings(settings: DatabaseSettings, statePage = false): Uint8Array | undefined {
  const kept = {
    ...settings,
    types: typesWithCenturies(settings),
    codePage: settings.codePage === 437 && !statePage ? undefined : settings.codePage,
  };
  return Object.values(kept).some((value) => value !== undefined && value !== false)
    ? encodeVersioned(kept, VERSION)
    : undefined;
}
