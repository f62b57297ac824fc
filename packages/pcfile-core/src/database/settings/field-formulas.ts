// In memory a formula is part of its field's rule. On disk NAME.pcfile has it, and the header may have a copy for DOS.
import type { CodePage } from '../../format/code-page.ts';
import type { Definition, Field } from '../../format/fields.ts';
import { type Header, parseHeader } from '../../format/header.ts';
import { encodeHeader } from '../../format/header-writer.ts';
import { formulaIn, type Mode, parseRule, withCalculation } from '../../language/field-rules.ts';
import { headerFields } from '../../language/header-formula.ts';
import { at } from '../../text.ts';

export interface StoredFormula {
  text: string;
  only?: Mode;
  /** The calculation that was written into the header for it, if any. */
  inHeader?: string;
}

/** By field name. Undefined if there are none. */
export function storedFormulas(
  definition: Pick<Definition, 'dialect' | 'fields'>,
): Record<string, StoredFormula> | undefined {
  const copies = headerFields(definition);
  const named = definition.fields.flatMap(({ name, rule }, i): [string, StoredFormula][] => {
    const formula = formulaIn(rule);
    if (!formula) return [];
    const inHeader = parseRule(at(copies, i)).calculation?.text;
    return [[name, { text: formula.text, only: formula.only, inHeader }]];
  });
  return named.length > 0 ? Object.fromEntries(named) : undefined;
}

/** A header's rule with its formula. If another program has changed the header's calculation since, that stands. */
export function ruleWithFormula(field: Field, formulas: Record<string, StoredFormula>): string {
  const formula = Object.hasOwn(formulas, field.name) ? formulas[field.name] : undefined;
  if (!formula) return field.rule;
  const { text, only, inHeader } = formula;
  const { calculation, problem } = parseRule(field);
  if (problem || calculation?.text !== inHeader) return field.rule;
  return withCalculation(field.rule, { text, only, formula: true });
}

/** The header as its file has it, without the formulas from NAME.pcfile. */
export function storedHeader(header: Header, page: CodePage): Header {
  const hasFormulas = header.definition.fields.some(({ rule }) => formulaIn(rule));
  return hasFormulas ? parseHeader(header.bytes, page, '') : header;
}

/** The header file for a definition. Its formulas must be saved with it, through `fieldSettings`. */
export function headerBytes(definition: Definition, page: CodePage, previous?: Header): Uint8Array {
  const fields = headerFields(definition);
  return encodeHeader({ ...definition, fields }, page, previous && storedHeader(previous, page));
}
