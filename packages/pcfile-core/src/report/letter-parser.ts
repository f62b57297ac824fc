import type { Field } from '../format/fields.ts';
import { calculationEnd } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import { quoted } from '../text.ts';
import { type Format, FormatBuilder, numberedLines, parseValue } from './format-parser.ts';

/** Bytes for the printer, as in `.A 27,69 `. In `U.S.A 10` they are text. */
const PRINTER_CODES = /(?<!\.[A-Z])\.A (?:25[0-5]|2[0-4]\d|1?\d?\d)(?:,\d{1,3})*(?: |$)/g;

const ONLY_INSERTS = /^ *(?:\.<[^>]*> *)+$/;

/** Where the insert that begins at `text[0]` ends. A calculation may hold `>` itself. */
function insertEnd(text: string): number {
  const from = text[1] === '(' ? 1 + calculationEnd(text.slice(1)) : 1;
  const rest =
    from > 0 &&
    (text[0] === '<' ? /^[^>]*>(:[#z*$@=][^:]*:)?/ : /^[^\]]*\](:[#z*$@=][^:]*:)?/).exec(text.slice(from));
  return rest ? from + rest[0].length : -1;
}

/** Reads a letter or a label: text with `.<FIELD>` inserts. It becomes a report with only a DETAIL section. */
export function parseLetter(text: string, name: string, isLabel = false): Format {
  const builder = new FormatBuilder(name);
  // A letter with groups of its own says for itself which lines may go.
  const dropsEmpty = !isLabel && !/^ *\.GROUP\b/im.test(text);
  for (const [raw, line] of numberedLines(text)) {
    if (builder.directive(raw.trim(), line)) continue;
    let rest = raw.replace(PRINTER_CODES, '').replace(/\t/g, '        ');
    const optional = dropsEmpty && ONLY_INSERTS.test(rest);
    if (optional) builder.add({ kind: 'group' });
    for (let start = rest.search(/\.[<[]/); start >= 0; start = rest.search(/\.[<[]/)) {
      builder.add({ kind: 'text', text: rest.slice(0, start) });
      rest = rest.slice(start + 1);
      const end = insertEnd(rest);
      const value = end > 0 ? parseValue(rest.slice(0, end).replace(/ +\]$/, ']'), line) : undefined;
      if (value && !isLabel && !value.trimmed && value.mask === undefined)
        value.marker = `.${rest.slice(0, end)}`;
      else if (value && value.mask === undefined) value.keepsBreaks = true;
      builder.add(
        value ?? builder.fail(line, `${quoted(`.${rest}`)} is not closed. Write .<FIELD> or .[FIELD].`),
      );
      rest = rest.slice(end);
    }
    builder.add({ kind: 'text', text: rest });
    builder.add({ kind: 'lines', count: 1 });
    if (optional) builder.add({ kind: 'endGroup', restore: false });
  }
  return builder.finish();
}

/** A marker with room for the whole of a field. */
export function fullWidthMarker({ name, length }: Pick<Field, 'name' | 'length'>): string {
  return `.[${name.padEnd(length)}]`;
}

/** A letter with each bare `.[F]` that would cut its field made wide enough. */
export function withWideMarkers(text: string, fields: readonly Field[]): string {
  return text.replace(/\.\[([^\] :]+)\](?!:[#z*$@=])/g, (marker, name: string) => {
    const field = tryField(fields, name);
    return field ? fullWidthMarker({ name, length: field.length }) : marker;
  });
}
