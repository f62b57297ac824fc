/** Whatever the user or the host can do. */
export type Input =
  | { kind: 'key'; key: string }
  /** One typed character. `decimal` is set for the keypad's decimal key, whichever mark it types. */
  | { kind: 'text'; text: string; decimal?: boolean }
  /** `whole` takes the place of everything in the field. */
  | { kind: 'paste'; text: string; whole?: boolean }
  /** A click on a field, a line, a row of the editor, or the list's headings or scroll bar. */
  | {
      kind: 'point';
      target: number;
      cell: number;
      how: 'click' | 'double' | 'triple' | 'drag' | 'wheel' | 'heading' | 'bar';
      /** The blanks that a field's text was shown with at its left. */
      lead?: number;
    }
  /** In whole rows and columns. */
  | { kind: 'wheel'; rows: number; columns: number }
  | { kind: 'command'; id: string }
  /** Someone else has changed the database, or the window has another size. */
  | { kind: 'changed' }
  | { kind: 'open'; path: string; codePage?: number; dropped?: boolean };
