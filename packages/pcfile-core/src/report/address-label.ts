import type { Field } from '../format/fields.ts';
import { labelFor } from '../format/fields.ts';
import { isNumeric } from '../types/field-type.ts';

/** The parts of an address, as fields tend to be called. The earlier pattern of a part is the better. */
const PARTS = {
  first: [/^(first|given|fore) ?(name)?$|^(vorname|prénom|prenom|nombre|fname|imię|имя)$/],
  last: [/^(last|family) ?(name)?$|^(surname|nachname|apellidos?|lname|nazwisko|фамилия)$/],
  name: [
    /^(full |contact |customer |member )?(name|nom|naam)$|^last first$/,
    /name|^(contact|customer|member|person|owner|grower)$/,
  ],
  company: [/^(company|firm|firma|organi[sz]ation|business)( name)?$/],
  house: [/^(house|building|street|haus) ?(no|nr|num|number|nummer|name)$|^(house|building|hausnr)$/],
  flat: [/^(apt|apartment|flat|suite|unit|floor|wohnung) ?(no|nr|number)?$/],
  box: [/^(p ?o ?box|postfach)$/],
  street: [
    /^(street|stra(ss|ß)e|address|addr|adresse|rue|calle|ulica|адрес)( address| line)? ?1?$/,
    /street|addr/,
  ],
  street2: [/^(street|address|addr)( line)? ?2$/],
  street3: [/^(street|address|addr)( line)? ?3$/],
  street4: [/^(street|address|addr)( line)? ?4$/],
  district: [/^(district|suburb|locality|village|ortsteil)$/],
  town: [/^(town|city|ort|stadt|ville|ciudad|miasto|город)$/, /town|city|wohnort/],
  state: [/^(state|st|province|county|region)$/],
  postcode: [/^(zip|post|postal) ?(code)?$|^(plz|cp|cap|индекс)$/, /zip|postcode|postleit/],
  country: [/^(country|land|pays|país|kraj|страна)$/],
};

const NEVER = /mail(?!ing)|web|url|phone|user|file/;

/** Whichever fields look like an address, line by line. If hardly any do, it is the first few fields. */
function addressLines(fields: readonly Field[]): Field[][] {
  const left = new Map(
    fields.map((field) => [
      field,
      labelFor(field)
        .replace(/([a-z])([A-Z])/g, '$1 $2')
        .replace(/[_#~.\s-]+/g, ' ')
        .trim()
        .toLowerCase(),
    ]),
  );
  const found: Partial<Record<keyof typeof PARTS, Field>> = {};
  for (const rank of [0, 1]) {
    for (const part of Object.keys(PARTS) as (keyof typeof PARTS)[]) {
      if (part === 'name' && rank > 0 && found.last) continue;
      const [field] =
        [...left].find(([, words]) => !NEVER.test(words) && PARTS[part][rank]?.test(words)) ?? [];
      if (field && !found[part] && left.delete(field)) found[part] = field;
    }
  }
  const { first, last, name, company, street, street2, town, state, postcode, country } = found;
  const { house, flat, box, street3, street4, district } = found;
  const numberFollows = street && /^(stra(ss|ß)e|calle|ulica)/i.test(labelFor(street));
  const door = numberFollows ? [street, house, flat] : [house, street, flat];
  // Continental addresses put the postcode first.
  const place =
    postcode && /^(plz|cp|cap|postleit)/i.test(labelFor(postcode))
      ? [postcode, town, state]
      : [town, state, postcode];
  const person =
    first || last
      ? [first, last ?? name]
      : [name ?? (company ? undefined : [...left.keys()].find((field) => !isNumeric(field)))];
  const lines =
    street || town
      ? [person, [company], door, [street2], [street3], [street4], [box], [district], place, [country]]
      : fields.slice(0, 4).map((field) => [field]);
  return lines.map((line) => line.filter((field) => field !== undefined)).filter((line) => line.length > 0);
}

/** Names the fields that `addressLabel` does not print, if there are any. */
export function addressLabelNotices(fields: readonly Field[]): string[] {
  const printed = addressLines(fields).flat();
  const names = fields.filter((field) => !printed.includes(field)).map(labelFor);
  return names.length > 0 ? [`This label leaves out ${names.join(', ')}.`] : [];
}

export function addressLabel(fields: readonly Field[]): string {
  return addressLines(fields)
    .map((line) => `${line.map(({ name }) => `.<${name}>`).join(' ')}\n`)
    .join('');
}
