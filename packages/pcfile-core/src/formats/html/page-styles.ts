type Attributes = Record<string, string>;
type Property = 'display' | 'visibility';

/** The declaration with the highest rank wins. */
type Declared = Partial<Record<Property, { value: string; rank: number }>>;

const DECLARATION = /(?:^|;)\s*(display|visibility)\s*:\s*([\w-]+)\s*(!\s*important)?/gi;
const SIMPLE_SELECTOR = /^([a-z\d]*)([.#][\w-]+)$/i;
const HIDES = /^(none|hidden|collapse)$/;
/** CSS's order of precedence. Among equals, the later rule wins. */
const RANK = { tag: 2 ** 28, class: 2 ** 32, id: 2 ** 40, inline: 2 ** 48, important: 2 ** 50 };

function declare(into: Declared, declarations: string, base: number, mayHide = true): Declared {
  for (const [, name = '', written = '', important] of declarations.matchAll(DECLARATION)) {
    const [property, value] = [name.toLowerCase() as Property, written.toLowerCase()];
    const rank = base + (important ? RANK.important : 0);
    if ((mayHide || !HIDES.test(value)) && rank >= (into[property]?.rank ?? 0))
      into[property] = { value, rank };
  }
  return into;
}

function specificity(selector: string): number {
  const count = (mark: string) => selector.split(mark).length - 1;
  return count('#') * RANK.id + count('.') * RANK.class + (/^[a-z]/i.test(selector) ? RANK.tag : 0);
}

/**
 * What a page's own style sheets hide. Only a plain `.class`, `tag.class` or `#id` rule can hide.
 * A rule that may show an element again counts whatever its conditions, so doubt keeps the text.
 */
export class PageStyles {
  readonly #rules = new Map<string, Declared>();
  #count = 0;

  add(sheet: string): void {
    const open: string[] = [];
    let before = '';
    for (const piece of sheet.replace(/\/\*.*?(\*\/|$)|<!--|-->/gs, '').split(/([{}])/)) {
      if (piece === '{') open.push(before.slice(before.lastIndexOf(';') + 1).trim());
      else if (piece === '}') {
        const selectors = open.pop() ?? '';
        if (!/^@media\s+(only\s+)?print\b/i.test(open[0] ?? ''))
          this.#addRule(selectors, before, open.length === 0);
      }
      before = piece;
    }
  }

  #addRule(selectors: string, declarations: string, always: boolean): void {
    const said = declarations.match(DECLARATION)?.slice(-2).join(';');
    if (!said) return;
    // A state, such as :hover, is not how the page lies at rest.
    for (const selector of selectors.split(',').flatMap((one) => (one.includes(':') ? [] : one.trim()))) {
      const simple = SIMPLE_SELECTOR.exec(selector);
      const key = simple ? `${simple[1]?.toLowerCase()}${simple[2]}` : /[.#][\w-]+$/.exec(selector)?.[0];
      if (!key) continue;
      const rank = specificity(selector) + this.#count++;
      this.#rules.set(key, declare(this.#rules.get(key) ?? {}, said, rank, always && simple !== null));
    }
  }

  /** `gone` takes no room, nor does anything in it. `invisible` is undefined where the parent decides. */
  of(tag: string, { class: classes, id, style, hidden }: Attributes): { gone: boolean; invisible?: boolean } {
    const found = style ? declare({}, style, RANK.inline) : {};
    const names =
      this.#rules.size > 0 ? [`#${id}`, ...(classes?.split(/\s+/) ?? []).map((one) => `.${one}`)] : [];
    for (const rule of names.flatMap((name) => [this.#rules.get(name), this.#rules.get(tag + name)]))
      for (const property of ['display', 'visibility'] as const)
        if (rule?.[property] && rule[property].rank > (found[property]?.rank ?? 0))
          found[property] = rule[property];
    const { display, visibility } = found;
    return {
      gone: display ? display.value === 'none' : hidden !== undefined,
      invisible: visibility && visibility.value !== 'inherit' ? HIDES.test(visibility.value) : undefined,
    };
  }
}
