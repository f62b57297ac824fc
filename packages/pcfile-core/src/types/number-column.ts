import { sameCurrency } from './currency.ts';
import { NumberSupport } from './number-support.ts';
import { currencyIn, type DecimalMark, narrowed, readingsOf } from './written-numbers.ts';

/** A value as its file has it. */
export interface Sample {
  text: string;
  row: number;
}

export const MOST_SAMPLES = 3;
/** Longer runs of digits are card numbers and the like. */
const MOST_DIGITS = 15;
/** Where these signs stand in front, the point is the decimal mark. */
const POINT_CURRENCY = /^[-+( ]*(?:[£¥₹]|(?:US|CA?|AU?|NZ|HK)?\$)/;

/** The decimals of a number such as `-12.50` that needs no respelling; -1 for any other text. */
export function plainDecimals(text: string): number {
  const first = text.charCodeAt(0) === 0x2d ? 1 : 0;
  let point = -1;
  for (let i = first; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x2e && point < 0) point = i;
    else if (code < 0x30 || code > 0x39) return -1;
  }
  const whole = (point < 0 ? text.length : point) - first;
  if (whole === 0 || (whole > 1 && text.charCodeAt(first) === 0x30) || point === text.length - 1) return -1;
  return point < 0 ? 0 : text.length - point - 1;
}

/** What a column's values show about being amounts, and about their decimal mark. */
export class NumberColumn {
  readonly proven = new Set<DecimalMark>();
  /** The first values that each mark reads differently. */
  readonly doubtful: Sample[] = [];
  readonly support = new NumberSupport();
  amounts = 0;
  #percentages = 0;
  #others = 0;
  /** The amounts that could as well be codes, as `123 456` could. */
  weak = 0;
  /** Some value would lose its meaning as a number: a zero in front, or its own currency. */
  coded = false;
  #codeWouldChange = false;
  /** Whether any amount needs another spelling, and the longest in plain form. */
  respelt = false;
  longest = 0;
  fewestDecimals = Infinity;
  mostDecimals = 0;
  #commaInDoubt = false;
  #pointCurrency = false;
  /** The first that an amount names. One in another makes the column `coded`. */
  currency?: string;

  /** In a file that commas separate, "1,2" is more likely a list than a number. */
  constructor(private readonly delimiter?: string) {}

  /** Some value that may be no amount would be changed by being read as a number, as `4471-` would. */
  get misreadable(): boolean {
    return this.#codeWouldChange || !this.support.holds;
  }

  /** The marks that this column shows its file to have. Versions and codes show none. */
  get witnessed(): DecimalMark[] {
    const numeric = this.amounts + this.#percentages > this.#others;
    return numeric && this.proven.size > 0 && !this.support.numbersParts ? [...this.proven] : [];
  }

  #count(length: number, decimals: number): true {
    this.amounts++;
    if (length > this.longest) this.longest = length;
    if (decimals < this.fewestDecimals) this.fewestDecimals = decimals;
    if (decimals > this.mostDecimals) this.mostDecimals = decimals;
    return true;
  }

  #weigh(text: string, row: number, point?: string, comma?: string): void {
    if (point === comma) return;
    if (point === undefined || comma === undefined) {
      this.proven.add(point === undefined ? ',' : '.');
      return;
    }
    const sure = POINT_CURRENCY.test(text);
    const inDoubt = !sure && text.includes(',');
    this.#pointCurrency ||= sure;
    if (inDoubt && !this.#commaInDoubt)
      this.doubtful.length = Math.min(this.doubtful.length, MOST_SAMPLES - 1);
    this.#commaInDoubt ||= inDoubt;
    if (this.doubtful.length < MOST_SAMPLES && !this.doubtful.some((one) => one.text === text))
      this.doubtful.push({ text, row });
  }

  /** The quick way for `12,50`, which can be read in only one way. */
  #readWithComma(written: string): boolean {
    const plain = written.replace(',', '.');
    const decimals = plain === written ? 0 : plainDecimals(plain);
    if (decimals <= 0 || decimals === 3) return false;
    this.proven.add(',');
    this.respelt = true;
    this.support.plain(plain, decimals);
    return this.#count(plain.length, decimals);
  }

  /** A percentage is no amount, but it has a decimal mark too. */
  #readOther(text: string, row: number, held: boolean): false {
    const { '.': point, ',': comma } = text.endsWith('%') ? readingsOf(text.slice(0, -1)) : {};
    if (point === undefined && comma === undefined) {
      if (/\d/.test(text)) this.#others++;
      this.support.other(text);
      return false;
    }
    this.#percentages++;
    if (!held) this.#weigh(text, row, point, comma);
    return false;
  }

  /** Whether the text is an amount. One that its format `held` as a number has a decimal point for certain. */
  read(written: string, row: number, held = false): boolean {
    const decimals = plainDecimals(written);
    if (decimals >= 0 && (held || (written.length <= MOST_DIGITS && decimals !== 3))) {
      if (decimals > 0 && !held) this.proven.add('.');
      this.support.plain(written, decimals);
      return this.#count(written.length, decimals);
    }
    if (decimals === 3 && this.proven.has('.') && this.doubtful.length > 0) {
      this.support.plain(written, 3);
      return this.#count(written.length, 3);
    }
    if (!held && this.delimiter !== ',' && this.#readWithComma(written)) return true;
    const text = narrowed(written);
    const { '.': point, ',': comma } = readingsOf(text);
    const plain = point ?? comma;
    if (plain === undefined) {
      this.coded ||= /^(0|\+)[\d ()/-]{5,}$/.test(text);
      return this.#readOther(text, row, held);
    }
    if (!held) this.#weigh(text, row, point, comma);
    const currency = currencyIn(text);
    this.currency ??= currency;
    const isCode =
      /^-?0\d|^\+[\d ]{7,}$/.test(text) ||
      (/^\d+$/.test(text) && text.length > MOST_DIGITS) ||
      (currency !== undefined && !sameCurrency(currency, this.currency ?? currency));
    const isList = point === undefined && this.delimiter === ',' && !/,\d\d\D*$/.test(text);
    if (isList) this.support.other(text);
    if (isCode || /\d[.,]$/.test(text)) {
      this.coded ||= isCode;
      this.#codeWouldChange ||= isCode && plain !== written;
      return this.#readOther(text, row, held);
    }
    this.weak += Number(/^\d+( \d{3})+$/.test(text));
    const places = plain.split('.')[1]?.length ?? 0;
    this.support.written(text, plain, places);
    this.respelt ||= plain !== written;
    return this.#count(Math.max(plain.length, comma?.length ?? 0), places);
  }

  /** The mark that the doubtful values need, given those that the file has `shown`. Undefined when the user must say. */
  verdict(shown: ReadonlySet<DecimalMark>, isAnswered = false): DecimalMark | undefined {
    if (this.doubtful.length === 0) return '.';
    if (this.proven.size > 0) return this.proven.size === 1 ? [...this.proven][0] : undefined;
    if (this.#pointCurrency) return shown.has(',') ? undefined : '.';
    // Semicolons go with decimal commas, so a point elsewhere may only be a version's.
    if (this.#commaInDoubt && this.delimiter === ';' && shown.has('.') && !isAnswered) return undefined;
    if (shown.size > 0) return shown.size === 1 ? [...shown][0] : undefined;
    // 1.234 is taken at face value, unless semicolons hint at decimal commas, or whole numbers at thousands.
    return this.#commaInDoubt || this.delimiter === ';' || this.fewestDecimals === 0 ? undefined : '.';
  }
}
