const BY_TAG = { textbox: 'input', img: 'img' };

export const tidy = (text) => text.replace(/\s+/g, ' ').trim();
export const nameOf = (element) =>
  tidy(element.getAttribute('aria-label') ?? element.getAttribute('alt') ?? element.textContent);

function fits(text, wanted, exact) {
  if (wanted instanceof RegExp) return wanted.test(text);
  return exact ? text === wanted : text.toLowerCase().includes(wanted.toLowerCase());
}

/** The part of Playwright's locator that needs no layout. */
export class Locator {
  constructor(scene, description, all) {
    Object.assign(this, { scene, description, all });
  }

  one() {
    const found = this.all();
    if (found.length !== 1) throw new Error(`${found.length} elements are ${this.description}`);
    return found[0];
  }

  first = () => new Locator(this.scene, this.description, () => this.all().slice(0, 1));
  last = () => new Locator(this.scene, this.description, () => this.all().slice(-1));
  waitFor = () => this.scene.until(() => this.one());
  textContent = async () => (await this.waitFor()).textContent;
  getAttribute = async (name) => (await this.waitFor()).getAttribute(name);
}

export function locatorsIn(document, scene) {
  const where = (description, selector, test = () => true) =>
    new Locator(scene, description, () => [...document.querySelectorAll(selector)].filter(test));
  return {
    locator: (selector) => where(selector, selector),
    getByRole: (role, { name, exact, selected } = {}) =>
      where(
        `${role} ${name ?? ''}`,
        BY_TAG[role] ?? `[role="${role}"]`,
        (element) =>
          !element.closest('[aria-hidden="true"]') &&
          (name === undefined || fits(nameOf(element), name, exact)) &&
          (selected === undefined || element.getAttribute('aria-selected') === String(selected)),
      ),
    getByText(text, { exact } = {}) {
      const holds = (element) => fits(tidy(element.textContent), text, exact);
      return where(`"${text}"`, 'body *', (element) => holds(element) && ![...element.children].some(holds));
    },
  };
}
