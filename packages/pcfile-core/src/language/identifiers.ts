/** Digits under these names identify; they are not amounts. */
export const IDENTIFIERS = /zip|postal|postcode|plz|phone|^tel|fax|code$|isbn|ssn/i;
