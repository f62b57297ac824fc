import type { Definition, Field } from '../format/fields.ts';

/** A field of a new definition, and where its values come from. */
export interface DesignedField extends Field {
  /** The field that it was, by number; undefined for a new one. */
  source?: number;
  /** Takes only this stretch of the source, counted from 1. */
  part?: { start: number; length: number };
}

export interface Design {
  fields: DesignedField[];
  picture: string[];
  description: string;
  /** Lays the screen out afresh. */
  tidy?: boolean;
  /** Turns an older header into a 3.0 one. */
  upgrade?: boolean;
}

export function currentDesign({ fields, picture, description }: Definition): Design {
  return { fields: fields.map((field, source) => ({ ...field, source })), picture, description };
}
