import { sameCurrency } from './currency.ts';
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
  amounts = 0;
  /** The amounts that could as well be codes, as `1E5` and `123 456` could. */
  weak = 0;
  /** Some value would lose its meaning as a number: a zero in front, or its own currency. */
  coded = false;
  /** Some value that may be no amount would be changed by being read as a number, as `4471-` would. */
  misreadable = false;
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

  /** Whether the text is an amount. One that its format `held` as a number has a decimal point for certain. */
  read(written: string, row: number, held = false): boolean {
    const decimals = plainDecimals(written);
    if (decimals >= 0 && (held || (written.length <= MOST_DIGITS && decimals !== 3))) {
      if (decimals > 0 && !held) this.proven.add('.');
      return this.#count(written.length, decimals);
    }
    if (decimals === 3 && this.proven.has('.') && this.doubtful.length > 0)
      return this.#count(written.length, 3);
    const text = narrowed(written);
    const { '.': point, ',': comma } = readingsOf(text);
    const plain = point ?? comma;
    if (plain === undefined) {
      this.coded ||= /^(0|\+)[\d ()/-]{5,}$/.test(text);
      return false;
    }
    this.#weigh(text, row, point, comma);
    const currency = currencyIn(text);
    this.currency ??= currency;
    const isCode =
      /^-?0\d|^\+[\d ]{7,}$/.test(text) ||
      (/^\d+$/.test(text) && text.length > MOST_DIGITS) ||
      (currency !== undefined && !sameCurrency(currency, this.currency ?? currency));
    const isList = point === undefined && this.delimiter === ',' && !/,\d\d\D*$/.test(text);
    if (isCode || isList || /\d[.,]$/.test(text)) {
      this.coded ||= isCode;
      this.misreadable ||= plain !== written;
      return false;
    }
    this.weak += Number(/^\d+e\d+$|^\d+( \d{3})+$/i.test(text));
    this.misreadable ||= /^\(\d+\)$|^\d+-$/.test(text);
    this.respelt ||= plain !== written;
    return this.#count(Math.max(plain.length, comma?.length ?? 0), plain.split('.')[1]?.length ?? 0);
  }

  /** The mark that the doubtful values need; undefined when the user must say. */
  verdict(others: readonly NumberColumn[]): DecimalMark | undefined {
    if (this.doubtful.length === 0) return '.';
    if (this.proven.size > 0) return this.proven.size === 1 ? [...this.proven][0] : undefined;
    if (this.#pointCurrency && !others.some((other) => other.proven.has(','))) return '.';
    // Semicolons hint at decimal commas.
    if (this.delimiter === ';' && !others.some((other) => other.proven.has('.'))) return undefined;
    // 1.234 is taken at face value, unless the file shows decimal commas elsewhere.
    return this.#commaInDoubt || others.some((other) => other.proven.has(',')) ? undefined : '.';
  }
}
