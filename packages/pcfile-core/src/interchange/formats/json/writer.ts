import { textOutput } from '../../../disk/io.ts';
import { uniqueNames } from '../../table/column-names.ts';
import type { Writer } from '../../table/writer.ts';

export const writeJson: Writer = async (source, sink) => {
  const output = textOutput(sink);
  const keys = uniqueNames(source.names).map((name) => JSON.stringify(name));
  let before = '\n';
  output.write('[');
  await source.eachRow((cells) => {
    output.write(`${before}{${cells.map((cell, i) => `${keys[i]}:${JSON.stringify(cell)}`).join(',')}}`);
    before = ',\n';
  });
  output.write('\n]\n');
  output.end();
};
