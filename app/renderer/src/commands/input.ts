/** Whatever the user or the host can do. */
export type Input =
  | { kind: 'key'; key: string }
  /** One typed character. */
  | { kind: 'text'; text: string }
  /** `whole` takes the place of everything in the field. */
  | { kind: 'paste'; text: string; whole?: boolean }
  /** A click on a field, a line or a row of the editor. */
  | { kind: 'point'; target: number; cell: number; how: 'click' | 'double' | 'drag' }
  | { kind: 'command'; id: string }
  | { kind: 'open'; path: string; codePage?: number };
