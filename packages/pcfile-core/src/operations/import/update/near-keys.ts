import { grouped } from '../../../text.ts';

/** A row whose key is no record's, but is spelt nearly as one is. Both keys are in words. */
export interface NearMatch {
  row: number;
  key: string;
  place: number;
  storedKey: string;
}

export function describeNearMatch({ row, key, place, storedKey }: NearMatch): string {
  return `Row ${row} has ${key}, and record ${grouped(place)} has ${storedKey}.`;
}
