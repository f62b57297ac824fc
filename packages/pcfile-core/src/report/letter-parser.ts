import { calculationEnd } from '../language/field-rules.ts';
import { quoted } from '../text.ts';
import { type Format, FormatBuilder, numberedLines, parseValue } from './format-parser.ts';

/** Where the insert that begins at `text[0]` ends. A calculation may hold `>` itself. */
function insertEnd(text: string): number {
  const from = text[1] === '(' ? 1 + calculationEnd(text.slice(1)) : 1;
  const rest =
    from > 0 &&
    (text[0] === '<' ? /^[^>]*>(:[#z*$@=][^:]*:)?/ : /^[^\]]*\](:[#z*$@=][^:]*:)?/).exec(text.slice(from));
  return rest ? from + rest[0].length : -1;
}

/** Reads a letter or a label: text with `.<FIELD>` inserts. It becomes a report with only a DETAIL section. */
export function parseLetter(text: string, name: string): Format {
  const builder = new FormatBuilder(name);
  for (const [raw, line] of numberedLines(text)) {
    if (builder.directive(raw.trim(), line)) continue;
    let rest = raw.replace(/\t/g, '        ');
    for (let start = rest.search(/\.[<[]/); start >= 0; start = rest.search(/\.[<[]/)) {
      builder.add({ kind: 'text', text: rest.slice(0, start) });
      rest = rest.slice(start + 1);
      const end = insertEnd(rest);
      const value = end > 0 ? parseValue(rest.slice(0, end), line) : undefined;
      builder.add(
        value ?? builder.fail(line, `${quoted(`.${rest}`)} is not closed. Write .<FIELD> or .[FIELD].`),
      );
      rest = rest.slice(end);
    }
    builder.add({ kind: 'text', text: rest });
    builder.add({ kind: 'lines', count: 1 });
  }
  return builder.finish();
}
