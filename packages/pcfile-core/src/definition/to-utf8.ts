import type { Database } from '../database/database.ts';
import type { RecordVisitor } from '../database/scan.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import { UTF8 } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import type { Field } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { leastLength } from '../language/checks.ts';
import { activeRule, formatRule, parseRule } from '../language/field-rules.ts';
import type { Design } from '../screen/design.ts';
import { currentDesign } from '../screen/design.ts';
import { fieldsProblem } from '../screen/validate.ts';
import { at } from '../text.ts';
import { restructure } from './restructure.ts';

/** A mask's pair is a range of bytes. In UTF-8 it becomes the range that holds the same letters. */
function ruleInUtf8(field: Field, page: CodePage): string {
  const rule = parseRule(field);
  if (!rule.mask || /^[ -~]*$/.test(rule.mask.text)) return field.rule;
  const { ranges } = activeRule(rule, rule.mask.only ?? 'add');
  const widened = ranges.replace(/../gs, (pair) => {
    const covered = [...page.characters.slice(page.byteOf(pair.charAt(0)), page.byteOf(pair.charAt(1)) + 1)];
    const kept = covered.filter((one) => pair.includes(one) || /\p{L}/u.test(one)).sort();
    return kept.length > 0 ? `${kept[0]}${kept.at(-1)}` : 'BA';
  });
  return formatRule({
    ...rule,
    mask: { ...rule.mask, text: `${rule.mask.text.slice(0, -1 - ranges.length)}${widened}:` },
  });
}

/** The design that turns a database into UTF-8, with each field as long as its values then need. */
export async function utf8Design(database: Database, job?: Job, withDeleted = false): Promise<Design> {
  const { fields, page, files } = database;
  if (page.number === UTF8) throw new PcFileError('bad-value', `${files.name} is in UTF-8 already.`);
  const utf8 = loadCodePage(UTF8);
  const lengths = fields.map((field) => Math.max(field.length, leastLength(field, utf8)));
  const measure: RecordVisitor = (bytes, start) => {
    for (const field of fields)
      lengths[field.index] = Math.max(
        at(lengths, field.index),
        utf8.size(fieldText(bytes, start, field, page)),
      );
  };
  await visitSlots(database, fileOrder(database, withDeleted), measure, job, 'Measuring');
  const design = currentDesign(database.definition);
  const resized = design.fields.map((field, i) => ({
    ...field,
    length: at(lengths, i),
    rule: ruleInUtf8(field, page),
  }));
  const problem = fieldsProblem(resized, utf8, fields);
  if (problem)
    throw new PcFileError(
      'limit',
      `In UTF-8 the values of ${files.name} take too much room. ${problem.message}`,
    );
  return { ...design, fields: resized, toUtf8: true };
}

/** Converts in place, as one undo step. The DOS program will then show other letters than English ones wrongly. */
export function convertToUtf8(database: Database, job?: Job): Promise<void> {
  return database.hold(
    'exclusive',
    async () => restructure(database, await utf8Design(database, job), { job }),
    job,
  );
}
