// Stands in for the database, which is too slow for 10,000 forms. The window's stations use the real one.

const RANGES = { AGE: [1, 99], CODE: [10, 89] };

export class Ledger {
  /** By slot. A deleted record leaves a gap until a pack. */
  #slots = [];
  #lastId = 0;

  /** `blank` is the sheet that the real database gives for a new record. */
  constructor(blank) {
    this.blank = blank;
    this.names = blank.definition.fields.map(({ name }) => name);
  }

  records = () => this.#slots.flatMap((record, slot) => (record ? { ...record, slot, place: slot + 1 } : []));
  withRef = (ref) => this.records().filter(({ values }) => values[0] === ref);
  byName = (values) => Object.fromEntries(this.names.map((name, i) => [name, values[i].trim()]));
  #withId = (id) => this.records().find((record) => record.id === id);

  #add(values) {
    this.#slots.push({ id: ++this.#lastId, values });
    return this.#withId(this.#lastId);
  }

  colleague = {
    adds: (paper) => this.#add(this.names.map((name) => paper[name])),
    deletes: ({ REF }) => {
      this.#slots[this.withRef(REF)[0].slot] = undefined;
    },
    packs: () => {
      this.#slots = this.#slots.filter(Boolean);
    },
  };

  open({ record }) {
    const seen = record && this.#withId(record.id);
    return seen ? { ...this.blank, seen, form: { ...this.blank.form, values: seen.values } } : this.blank;
  }

  judge({ values, left }) {
    const breaches = this.names.flatMap((name, field) => {
      const [text, range] = [values[field].trim(), RANGES[name]];
      const missing = !text && ['REF', 'NAME'].includes(name);
      const outside = text && range && !(Number(text) >= range[0] && Number(text) <= range[1]);
      const due = left === undefined || left === field;
      return due && (missing || outside)
        ? { field, rule: missing ? 'required' : 'range', message: `Not ${text}.` }
        : [];
    });
    return { breaches, skipped: [] };
  }

  find = ({ text }) => this.withRef(text);

  save({ sheet, values, first }) {
    const old = first ?? sheet.seen;
    if (!old) return this.#add(values);
    this.#slots[this.#withId(old.id).slot] = { id: old.id, values };
    return this.#withId(old.id);
  }
}
