/** The lines that leave a cell upwards, right, down and left: 0 none, 1 single, 2 double. */
export type Arms = [up: number, right: number, down: number, left: number];

const TABLE = `─0101 │1010 ┌0110 ┐0011 └1100 ┘1001 ├1110 ┤1011 ┬0111 ┴1101 ┼1111
═0202 ║2020 ╔0220 ╗0022 ╚2200 ╝2002 ╠2220 ╣2022 ╦0222 ╩2202 ╬2222
╒0210 ╕0012 ╘1200 ╛1002 ╞1210 ╡1012 ╤0212 ╧1202 ╪1212
╓0120 ╖0021 ╙2100 ╜2001 ╟2120 ╢2021 ╥0121 ╨2101 ╫2121`.split(/\s/);

const ARMS = new Map(TABLE.map((entry) => [entry.charAt(0), [...entry.slice(1)].map(Number) as Arms]));
const CHARACTERS = new Map(TABLE.map((entry) => [entry.slice(1), entry.charAt(0)]));

export function armsOf(character: string): Arms | undefined {
  return ARMS.get(character);
}

/** The PC has no half lines, and no line that changes weight in mid-cell; the heavier one wins. */
export function boxCharacter([up, right, down, left]: Arms): string {
  const [upright, level] = [Math.max(up, down), Math.max(left, right)];
  const crossing = upright > 0 && level > 0;
  const arm = (own: number, weight: number) => (own > 0 || !crossing ? weight : 0);
  const key = [arm(up, upright), arm(right, level), arm(down, upright), arm(left, level)].join('');
  return CHARACTERS.get(key) ?? ' ';
}

/** For a code page that has no frame characters. */
export function asciiFrames(line: string): string {
  return line.replace(/[─-╬]/g, (character) => {
    const [up = 0, right = 0, down = 0, left = 0] = armsOf(character) ?? [];
    return up + down === 0 ? '-' : left + right === 0 ? '|' : '+';
  });
}
