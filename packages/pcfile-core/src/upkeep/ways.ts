/** The ways out for a database whose files were not saved together. */
export const WAYS = ['file', 'history', 'backup', 'without'] as const;
export type Way = (typeof WAYS)[number];
