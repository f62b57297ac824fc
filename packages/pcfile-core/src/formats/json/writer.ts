import { textOutput } from '../../disk/io.ts';
import type { Cell } from '../../types/value-type.ts';
import { uniqueNames } from '../table/column-names.ts';
import { eachTypedRow, tooManyDigits } from '../table/typed-cells.ts';
import type { Writer } from '../table/writer.ts';

export const writeJson: Writer = async (source, sink) => {
  const output = textOutput(sink);
  const keys = uniqueNames(source.names).map((name) => JSON.stringify(name));
  let before = '\n';
  output.write('[');
  const row = (values: string[]) => {
    output.write(`${before}{${values.map((value, i) => `${keys[i]}:${value}`).join(',')}}`);
    before = ',\n';
  };
  const typedValue = ({ kind, text }: Cell, i: number) => {
    if (kind === 'number' || kind === 'logical') return text;
    return text === '' && !/text|note/.test(source.types[i]?.kind ?? '') ? 'null' : JSON.stringify(text);
  };
  await (source.typed
    ? eachTypedRow(source, tooManyDigits, (cells) => row(cells.map(typedValue)))
    : source.eachRow((cells) => row(cells.map((cell) => JSON.stringify(cell)))));
  output.write('\n]\n');
  output.end();
};
