import { fixed, plainNumber } from '../../../language/numbers.ts';

const DAY_MS = 86_400_000;

/** The formats that a workbook may use without defining them, as far as they matter here. */
export function builtInFormat(id: number): string {
  if ((id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy';
  if ((id >= 18 && id <= 21) || id === 45 || id === 47) return 'hh';
  if (id === 46) return '[h]';
  return [2, 4, 7, 8, 39, 40, 43, 44].includes(id) ? '0.00' : '';
}

function dateText(serial: number, code: string, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const zero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const iso = new Date(zero + Math.round((serial * DAY_MS) / 1000) * 1000).toISOString();
  const time = iso.slice(11, 19).replace(/:00$/, '');
  if (code.includes('[h')) return Math.floor(serial * 24 + 1e-9) + time.slice(2);
  if (serial < 1 && !/[yd]/.test(code)) return time;
  return time === '00:00' ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${time}`;
}

/** A number cell as text: dates as ISO 8601, and padding zeros as shown, but never rounded. */
export function numberText(stored: string, format: string, from1904: boolean): string {
  const number = Number(stored);
  if (!Number.isFinite(number) || stored === '') return stored;
  const code = (format.split(';')[0] ?? '')
    .replace(/"[^"]*"|[_*].|\[(?!h)[^\]]*\]|general/gi, '')
    .toLowerCase();
  if (/[ymdhs]/.test(code.replace(/\\./g, '')) && number >= 0 && number < 2_958_466)
    return dateText(number, code, from1904);
  const plain = /^-?\d+$/.test(stored) ? stored : plainNumber(number, 30);
  const pattern = code.replaceAll('\\', '').trim();
  const zeros = pattern.replace(/[^0]/g, '').length;
  if (/^[0 ()-]+$/.test(pattern) && /^\d+$/.test(plain) && plain.length <= zeros) {
    const digits = [...plain.padStart(zeros, '0')];
    return pattern.replace(/0/g, () => digits.shift() ?? '');
  }
  const decimals = /[%e]/.test(code) ? 0 : (/\.(0+)/.exec(code)?.[1]?.length ?? 0);
  return decimals > (plain.split('.')[1]?.length ?? 0) ? fixed(number, decimals) : plain;
}
