// A cell has the text that a person sees, what a workbook holds for it, and a test of what an export gives back.
// The tests read the export by themselves, with nothing from the product.

const two = (number) => String(number).padStart(2, '0');
const DAY = 86_400_000;

export const text = (shown) => ({ shown, isMeantBy: (out) => out === shown });
export const BLANK = text('');

/** Text as it was written always keeps its meaning. In a field of another type, `means` decides. */
const typed = (shown, held, means) => ({
  shown,
  held,
  isMeantBy: (out, type) => (type.kind === 'text' && out === shown) || means(out, type),
});

const isNumber = (out, value) => /^-?\d+(\.\d+)?$/.test(out) && Number(out) === value;

/** `units` counts the last decimal place, so that sums are exact. */
export function number(units, style, habit) {
  const { places = 0, grouped, sign, percent, brackets } = style;
  const value = units / 10 ** places;
  const [whole, decimals] = Math.abs(value).toFixed(places).split('.');
  const digits = grouped ? whole.replace(/\B(?=(\d{3})+$)/g, habit.group) : whole;
  const withUnit = (bare, quote = '') => {
    if (!sign) return percent ? `${bare}%` : bare;
    const mark = quote + sign + quote;
    return habit.signFirst ? `${mark}${sign.length > 1 ? ' ' : ''}${bare}` : `${bare} ${mark}`;
  };
  const size = withUnit(decimals ? digits + habit.decimal + decimals : digits);
  const negative = brackets ? `(${size})` : `-${size}`;
  const code = withUnit((grouped ? '#,##0' : '0') + (places ? `.${'0'.repeat(places)}` : ''), '"');
  const held = {
    kind: percent ? 'percentage' : sign ? 'currency' : 'float',
    value: percent ? units / 10 ** (places + 2) : value,
    format: brackets ? `${code};(${code})` : code,
    sign,
  };
  const unit = percent ? '%' : (sign ?? '');
  const means = (out, type) => {
    const hasUnit = out.includes(unit) || type.currency === unit;
    const bare = out.replace(unit, '').replaceAll(' ', '');
    // A workbook has no marks of its own, so its text may come in the plainest ones.
    const plain = type.kind === 'text' && places !== 3 ? bare.replace(/,(?=\d{3})/g, '') : bare;
    return hasUnit && isNumber(plain.replace(/^\((.*)\)$/, '-$1'), value);
  };
  return { ...typed(units < 0 ? negative : size, held, means), units };
}

/** The day that a field's form, such as DD.MM.YYYY, says that a value is. */
function dayIn(out, { form = '', pivot }) {
  if (/^\d{4}-\d\d-\d\d$/.test(out)) return out;
  const figures = out.split(/\D/).map(Number);
  const { D, M, Y } = Object.fromEntries(form.split(/\W/).map((part, i) => [part[0], figures[i]]));
  return `${Y < 100 ? pivot - ((pivot - Y) % 100) : Y}-${two(M)}-${two(D)}`;
}

export function date(daysSince1970, { shortYear }, { order, dateMark, unpadded }) {
  const iso = new Date(daysSince1970 * DAY).toISOString().slice(0, 10);
  const [y, m, d] = iso.split('-');
  const short = shortYear && order !== 'ymd';
  const written = (parts) => [...order].map((part) => parts[part]).join(dateMark);
  const shown = written({ y: short ? y.slice(2) : y, m: unpadded ? +m : m, d: unpadded ? +d : d });
  const format = written({ y: short ? 'yy' : 'yyyy', m: unpadded ? 'm' : 'mm', d: unpadded ? 'd' : 'dd' });
  const held = { kind: 'date', value: daysSince1970 + 25_569, iso, format };
  return { ...typed(shown, held, (out, type) => dayIn(out, type) === iso), showsOrder: +d > 12 };
}

/** A length of time, as h:mm:ss. */
export function duration(seconds) {
  const parts = [Math.floor(seconds / 3600), two(Math.floor(seconds / 60) % 60), two(seconds % 60)];
  const iso = `PT${parts[0]}H${parts[1]}M${parts[2]}S`;
  const held = { kind: 'time', value: seconds / 86_400, iso, format: '[h]:mm:ss' };
  return typed(parts.join(':'), held, (out) => {
    const [h, m, s = 0] = out.split(':').map(Number);
    return h * 3600 + m * 60 + s === seconds;
  });
}

/** A yes or a no may come back in another spelling, from a field of that type. */
export function yesNo(isYes, [yes, no]) {
  const shown = isYes ? yes : no;
  const spelling = isYes ? /^(y|yes|true)$/i : /^(n|no|false)$/i;
  return { shown, isMeantBy: (out, type) => out === shown || (type.kind === 'yesno' && spelling.test(out)) };
}
