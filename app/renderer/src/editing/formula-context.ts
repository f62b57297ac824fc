// Reads an unfinished formula as far as the cursor. The parser cannot, since it stops at the first fault.

/** Closed or not: quoted text, a pattern, a name in brackets. Then a word, a number, or any one sign. */
const TOKEN =
  /"[^"]*"?|'[^']*'?|~[^~]*~?|\?[^?]*\??|\[[^\]]*\]?|[\p{L}_#][\p{L}\p{M}\d_#]*|\d+\.?\d*|[!<>]=|<>|\S/gu;
const NAME = /^[[\p{L}_#]/u;
const WORD_OPERATOR = /^(AND|OR|NOT)$/i;

export interface Call {
  name: string;
  /** The argument that has the cursor, from 0. */
  argument: number;
}

/** A place where a name can stand, and what is typed of it. */
export interface NamePlace {
  from: number;
  to: number;
  /** Without its bracket. */
  typed: string;
  bracketed: boolean;
  /** The database that is named before a dot. */
  owner?: string;
  /** The field before an `=`, or another comparison. */
  compared?: { name: string; owner?: string };
  /** How many parentheses are open. */
  depth: number;
}

const bare = (name: string) => name.replace(/^\[|\]$/g, '');
const isOpenQuote = (token: string) => /^["'~?]/.test(token) && !/^(.).*\1$/su.test(token);

function endsValue(token = ''): boolean {
  return /^["'~?)\d]/.test(token) || (NAME.test(token) && !WORD_OPERATOR.test(token));
}

/** The open parentheses, outermost first. One that only groups has no name. */
function openCalls(tokens: readonly string[]): Call[] {
  const calls: Call[] = [];
  for (const [i, token] of tokens.entries()) {
    const [before = '', innermost] = [tokens[i - 1], calls.at(-1)];
    const joins = WORD_OPERATOR.test(before) && endsValue(tokens[i - 2]);
    if (token === '(') calls.push({ name: /^\p{L}/u.test(before) && !joins ? before : '', argument: 0 });
    else if (token === ')') calls.pop();
    else if (token === ',' && innermost) innermost.argument++;
  }
  return calls;
}

function ownerBefore(tokens: readonly string[]): string | undefined {
  const [owner = '', dot] = tokens.slice(-2);
  return dot === '.' && NAME.test(owner) ? bare(owner) : undefined;
}

function comparedBefore(tokens: readonly string[]): NamePlace['compared'] {
  const [name = '', sign = ''] = tokens.slice(-2);
  if (!/^(=|!=|<>)$/.test(sign) || !NAME.test(name)) return undefined;
  return { name: bare(name), owner: ownerBefore(tokens.slice(0, -2)) };
}

/** In a `list` of keys, blanks part the names, and what follows a comma or a colon is no name. */
export function contextAt(text: string, cursor: number, list = false): { call?: Call; place?: NamePlace } {
  const tokens: string[] = text.slice(0, cursor).match(TOKEN) ?? [];
  const calls = openCalls(tokens);
  const call = calls.findLast(({ name }) => name);
  const last = tokens.at(-1) ?? '';
  if (isOpenQuote(last)) return { call };
  const typing = NAME.test(last) && !last.endsWith(']') && text.endsWith(last, cursor);
  const word = typing ? last : '';
  const before = typing ? tokens.slice(0, -1) : tokens;
  const previous = before.at(-1) ?? '';
  const betweenKeys = list && calls.length === 0;
  if (betweenKeys ? /^[,:]/.test(previous) : endsValue(previous) || previous === '@') return { call };
  const bracketed = word.startsWith('[');
  const rest = (bracketed ? /^[^[\]]*\]/ : /^[\p{L}\p{M}\d_#]*/u).exec(text.slice(cursor))?.[0] ?? '';
  const place = {
    from: cursor - word.length,
    // The rest of a name in brackets is replaced with it. A word that only follows the cursor is not.
    to: cursor + (bracketed ? rest.length : 0),
    typed: bare(word),
    bracketed,
    owner: ownerBefore(before),
    compared: comparedBefore(before),
    depth: calls.length,
  };
  return !bracketed && rest ? { call } : { call, place };
}
