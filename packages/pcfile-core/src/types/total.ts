import { counted } from '../text.ts';
import { plainNumber } from './arithmetic.ts';
import { decimalText, leadingDecimal } from './decimals.ts';
import type { ValueType } from './field-type.ts';
import { MOST_DECIMALS, numberIn, POWERS, storedNumber } from './number.ts';
import type { Measure } from './value-type.ts';

/** Whole numbers of this size add exactly as doubles. */
const QUICK_LIMIT = 1e14;

function decimalsIn(bytes: Uint8Array, from: number, length: number): number {
  let decimals = 0;
  for (let i = from + length - 1; i >= from; i--) {
    if (bytes[i] === 0x2e) return decimals;
    if (bytes[i] !== 0x20) decimals++;
  }
  return 0;
}

function amountOf(text: string, type?: ValueType): string | undefined {
  if (type?.measure) return type.measure.amount(text);
  return type?.currency && !type.fits(text) ? undefined : storedNumber(text);
}

/** An exact sum, with as many decimals as any of its values has. Lists, reports and graphs all add with this. */
export class Total {
  #scaled = 0n;
  /** What has been added quickly, and is not yet in `#scaled`. */
  #pending = 0;
  #decimals = 0;
  /** The values that were added, and those that were neither blank nor a number. */
  count = 0;
  leftOut = 0;
  /** Set once a percentage or a length of time is added. `text` is then the sum of its amounts. */
  measure?: Measure;

  /** A `type`'s code for "no answer" counts as a blank. */
  add(stored: string, type?: ValueType): void {
    const text = stored.trim();
    if (text && type?.isMissing(text)) return;
    if (type?.measure) this.measure = type.measure;
    const plain = text && amountOf(text, type);
    if (plain === undefined) this.leftOut++;
    if (!plain) return;
    const [whole = '', fraction = ''] = plain.split('.');
    this.#carry();
    if (fraction.length > this.#decimals) {
      this.#scaled *= 10n ** BigInt(fraction.length - this.#decimals);
      this.#decimals = fraction.length;
    }
    this.#scaled += BigInt(whole + fraction.padEnd(this.#decimals, '0'));
    this.count++;
  }

  #carry(): void {
    if (this.#pending !== 0) this.#scaled += BigInt(this.#pending);
    this.#pending = 0;
  }

  /** Adds a field straight from its bytes. False, with nothing added, unless it is short, plain and has no more decimals than those before it. */
  addPlain(bytes: Uint8Array, from: number, length: number): boolean {
    const number = numberIn(bytes, from, length);
    if (this.count === 0 && !Number.isNaN(number)) this.#decimals = decimalsIn(bytes, from, length);
    const scale = POWERS[this.#decimals] ?? Number.NaN;
    const scaled = Math.round(number * scale);
    if (
      !(
        Math.abs(scaled) < QUICK_LIMIT &&
        scaled / scale === number &&
        decimalsIn(bytes, from, length) <= this.#decimals
      )
    )
      return false;
    this.#pending += scaled;
    if (Math.abs(this.#pending) > QUICK_LIMIT) this.#carry();
    this.count++;
    return true;
  }

  /** The sum, written as the values are. */
  get shown(): string {
    return this.measure?.write(this.text) ?? this.text;
  }

  /** The sum, as a formula counts it. */
  get number(): number {
    if (this.measure) return Number(this.text) / this.measure.perRank;
    const scale = POWERS[this.#decimals];
    return this.#scaled === 0n && scale ? this.#pending / scale : Number(this.text);
  }

  get text(): string {
    if (this.#scaled === 0n && this.#pending > 0) {
      const digits = String(this.#pending).padStart(this.#decimals + 1, '0');
      return this.#decimals > 0
        ? `${digits.slice(0, -this.#decimals)}.${digits.slice(-this.#decimals)}`
        : digits;
    }
    this.#carry();
    const digits = String(this.#scaled < 0n ? -this.#scaled : this.#scaled).padStart(this.#decimals + 1, '0');
    const point = digits.length - this.#decimals;
    const plain = `${this.#scaled < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
    return decimalText(leadingDecimal(plain), this.#decimals);
  }
}

/** The result of a calculation, as a `Total` takes it. */
export function calculatedAmount(number: number): string {
  return Number.isFinite(number) ? plainNumber(number, MOST_DECIMALS) : String(number);
}

export function leftOutNotice(name: string, count: number): string {
  return `${name}: ${counted(count, 'value is', 'values are')} no number, and left out of the total.`;
}
