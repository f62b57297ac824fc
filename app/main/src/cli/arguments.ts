import { type ParseArgsConfig, parseArgs } from 'node:util';
import {
  ALL_RECORDS,
  CODE_PAGE_NUMBERS,
  type Database,
  findView,
  messageOf,
  type RelatedChoice,
  recordsOfView,
  type SavedView,
  type Selection,
} from 'pcfile-core/internal';
import { COMMANDS, type CommandName, UsageError } from './usage.ts';

const FLAG = /\[?--([a-z\d-]+)( [A-Z][A-Z,]*)?\]?/g;
const REPEATABLE = ['sum', 'sort', 'answer'];
/** Hides a leading dash from the parser, so that `-2^2` can be an expression. */
const SHIELD = '\0';

/** A command line, checked against its command's usage text. */
export class Arguments {
  readonly words: string[];
  readonly #flags: Record<string, (string | boolean)[] | undefined>;

  constructor(command: CommandName, argv: string[]) {
    const usage = `${COMMANDS[command].usage} [--codepage N]`;
    const flags = [...usage.matchAll(FLAG)];
    const options: ParseArgsConfig['options'] = {};
    for (const [, name = '', value] of flags)
      options[name] = { type: value ? 'string' : 'boolean', multiple: true };
    const shielded = (word: string, i: number) =>
      /^-(?!-[a-z]|-$|[a-z]$)/i.test(word) ||
      (options[argv[i - 1]?.slice(2) ?? '']?.type === 'string' && /^-[^-]/.test(word));
    const args = argv.map((word, i) => (shielded(word, i) ? SHIELD + word : word));
    try {
      const parsed = parseArgs({ args, options, allowPositionals: true });
      this.words = parsed.positionals.map((word) => word.replace(SHIELD, ''));
      this.#flags = parsed.values as Record<string, (string | boolean)[]>;
    } catch (error) {
      throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}.`);
    }
    for (const [text, name = ''] of flags) {
      const given = this.#flags[name]?.length ?? 0;
      if (given === 0 && !text.startsWith('[')) throw new UsageError(`${text} is missing.`);
      if (given > 1 && !REPEATABLE.includes(name)) throw new UsageError(`--${name} is given twice.`);
    }
    const expected = usage.replace(FLAG, '').split(' ').filter(Boolean);
    const missing = expected[this.words.length];
    if (missing && !missing.startsWith('['))
      throw new UsageError(`${missing.replace('...', '')} is missing.`);
    if (this.words.length > expected.length && !expected.at(-1)?.endsWith('...')) {
      throw new UsageError(`"${this.words[expected.length]}" is one argument too many.`);
    }
  }

  word(index: number): string {
    return this.words[index] ?? '';
  }

  has(flag: string): boolean {
    return this.#flags[flag] !== undefined;
  }

  texts(flag: string): string[] {
    return (this.#flags[flag] ?? []).map((value) => String(value).replace(SHIELD, ''));
  }

  text(flag: string): string | undefined {
    return this.texts(flag)[0];
  }

  number(flag: string): number | undefined {
    const text = this.text(flag);
    if (text !== undefined && !/^\d+$/.test(text))
      throw new UsageError(`--${flag} takes a whole number, not "${text}".`);
    return text === undefined ? undefined : Number(text);
  }

  /** `read` gives undefined for a word that is not one of `choices`. */
  choice<T extends string | number>(
    flag: string,
    choices: readonly T[],
    read?: (word: string) => T | undefined,
  ): T | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const chosen = read?.(text) ?? choices.find((choice) => String(choice) === text.toLowerCase());
    if (chosen === undefined)
      throw new UsageError(`--${flag} takes one of ${choices.join(' ')}, not "${text}".`);
    return chosen;
  }

  get codePage(): number | undefined {
    return this.choice('codepage', CODE_PAGE_NUMBERS);
  }

  get related(): RelatedChoice | undefined {
    return this.choice('related', ['carry', 'leave'] as const);
  }

  get fields(): string[] | undefined {
    return this.names('fields');
  }

  /** A list in which a name with a comma goes in brackets. */
  names(flag: string): string[] | undefined {
    return this.text(flag)
      ?.match(/\s*\[[^\]]*\]|\s*\(.*?\)(?:\.\d+)?(?=\s*(?:,(?![^(]*\))|$))|[^,]+/g)
      ?.map((name) => name.trim());
  }

  get selection(): Selection {
    const text = this.text('where');
    return text === undefined ? ALL_RECORDS : { kind: 'expression', text };
  }

  /** The view that `--view` names. */
  viewIn(database: Database): SavedView | undefined {
    const name = this.text('view');
    return name === undefined ? undefined : findView(database, name);
  }

  /** That view's records, and of those the ones that `--where` chooses. */
  selectionIn(database: Database): Selection {
    const [view, text] = [this.viewIn(database), this.text('where')];
    if (!view) return this.selection;
    return recordsOfView(
      text === undefined ? view : { ...view, filters: [...view.filters, { kind: 'expression', text }] },
    );
  }

  /** The words after DB, as FIELD=VALUE. */
  get assignments(): [string, string][] {
    return this.words.slice(1).map((word) => {
      const [, name, value] = /^(\[.*?\]|[^=]+)=(.*)$/s.exec(word) ?? [];
      if (name === undefined || value === undefined) throw new UsageError(`"${word}" is not FIELD=VALUE.`);
      return [name, value];
    });
  }
}
