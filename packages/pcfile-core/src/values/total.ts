import { decimalText, leadingDecimal } from './decimals.ts';
import { storedNumber } from './number.ts';

/** An exact sum, with as many decimals as any of its values has. Lists, reports and graphs all add with this. */
export class Total {
  #scaled = 0n;
  #decimals = 0;
  /** The values that were added, and those that were neither blank nor a number. */
  count = 0;
  leftOut = 0;

  add(stored: string): void {
    const text = stored.trim();
    const plain = text && storedNumber(text);
    if (plain === undefined) this.leftOut++;
    if (!plain) return;
    const [whole = '', fraction = ''] = plain.split('.');
    if (fraction.length > this.#decimals) {
      this.#scaled *= 10n ** BigInt(fraction.length - this.#decimals);
      this.#decimals = fraction.length;
    }
    this.#scaled += BigInt(whole + fraction.padEnd(this.#decimals, '0'));
    this.count++;
  }

  get text(): string {
    const digits = String(this.#scaled < 0n ? -this.#scaled : this.#scaled).padStart(this.#decimals + 1, '0');
    const point = digits.length - this.#decimals;
    const plain = `${this.#scaled < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
    return decimalText(leadingDecimal(plain), this.#decimals);
  }
}
