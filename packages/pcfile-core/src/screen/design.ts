import type { Definition, Field } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { at } from '../text.ts';

/** A field of a new definition, and where its values come from. */
export interface DesignedField extends Field {
  /** The field that it was, by number; undefined for a new one. */
  source?: number;
  /** Takes only this stretch of the source, counted from 1. */
  part?: { start: number; length: number };
  /** Rewrites the values as this field's type stores them. Without it, the type is laid over them as they are. */
  convert?: boolean;
  /** Works its calculation out afresh in every record. */
  recalculate?: boolean;
}

export interface Design {
  fields: DesignedField[];
  picture: string[];
  description: string;
  /** Lays the screen out afresh. */
  tidy?: boolean;
  /** Every field stays where it is, even on a screen that was laid out for the user. */
  keepsPlaces?: boolean;
  /** Turns an older header into a 3.0 one. */
  upgrade?: boolean;
  /** Turns the header and the records into UTF-8. */
  toUtf8?: boolean;
}

export function currentDesign({ fields, picture, description }: Definition): Design {
  return { fields: fields.map((field, source) => ({ ...field, source })), picture, description };
}

/** Only the last field can be a superfield, so new fields that follow one go before it. */
export function superfieldLast(fields: DesignedField[]): DesignedField[] {
  const index = fields.findIndex(({ length }) => length > LIMITS.fieldBytes);
  const after = fields.slice(index + 1);
  const movable =
    index >= 0 && after.every(({ source, length }) => source === undefined && length <= LIMITS.fieldBytes);
  return movable ? [...fields.slice(0, index), ...after, at(fields, index)] : fields;
}
