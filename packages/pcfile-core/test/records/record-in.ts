/** The record in a slot, as a window would be shown it. */
export const recordIn = (db, slot) => ({ slot, id: db.idOf(slot), values: db.values(slot) });
