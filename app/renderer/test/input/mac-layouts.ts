// The key and code of events on a Mac, which X cannot produce, written down from the layouts' published charts.
// Each entry is `code:key`, with ⇧ before the code for Shift.

export const WITH_OPTION = {
  US: 'Digit1:¡ Digit2:™ Digit3:£ Digit0:º ⇧Digit8:° ⇧Slash:¿ Minus:– Equal:≠ KeyC:ç KeyH:˙ KeyM:µ KeyO:ø KeyP:π KeyS:ß KeyT:† KeyY:¥ Numpad1:1',
  German:
    'KeyL:@ KeyE:€ Digit5:[ Digit6:] Digit7:| ⇧Digit7:\\ Digit8:{ Digit9:} Minus:¿ KeyH:ª KeyC:ç KeyT:† KeyZ:¥',
  French:
    'KeyH:Ì KeyC:© KeyQ:æ KeyO:œ Digit5:{ ⇧Digit5:[ Minus:} ⇧KeyL:| BracketRight:€ KeyP:π Semicolon:µ KeyT:™',
  Polish: 'KeyA:ą KeyC:ć KeyE:ę KeyL:ł KeyN:ń KeyO:ó KeyS:ś KeyX:ź KeyZ:ż ⇧KeyL:Ł ⇧KeyS:Ś ⇧KeyZ:Ż',
};

/** The keys of help, the calculator, messages, recording, and smart keys 1, 6 and 0. */
export const COMMAND_KEYS = {
  US: 'KeyH:h KeyC:c KeyM:m KeyY:y Digit1:1 Digit6:6 Digit0:0',
  German: 'KeyH:h KeyC:c KeyM:m KeyZ:y Digit1:1 Digit6:6 Digit0:0',
  French: 'KeyH:h KeyC:c Semicolon:m KeyY:y Digit1:& Digit6:- Digit0:à',
  Polish: 'KeyH:h KeyC:c KeyM:m KeyY:y Digit1:1 Digit6:6 Digit0:0',
};

export function eventsIn(table) {
  return [...table.matchAll(/(⇧?)(\w+):(\S)/g)].map(([, shift, code, key]) => ({
    code,
    key,
    shiftKey: shift !== '',
  }));
}
