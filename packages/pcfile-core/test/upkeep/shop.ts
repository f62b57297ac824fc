import { readWhole, writeWhole } from '../../src/internal.ts';
import { desk, filesFor } from '../support.ts';

const named = (name, fields, rows) =>
  Object.fromEntries(
    Object.entries(filesFor(fields, rows)).map(([file, bytes]) => [name + file.slice(1), bytes]),
  );

const report = (...commands) => ['PCF', ':D', ...commands, ''].join('\r\n');
const graph = (by) => JSON.stringify({ version: 1, request: { by, sums: [] } });

/** ORDERS looks up PARTS, which looks up TAX. BOTH.REP fits the first two. */
export function shop(more = {}) {
  const made = desk({
    ...named('ORDERS', ['WHO:6', 'CODE:2', 'COST:4 (@CODE,PARTS,CODE,PRICE)'], [['Ann', 'A', '5']]),
    ...named('PARTS', ['CODE:2', 'PRICE:4', 'RATE:2 (@CODE,TAX,KIND,PART)'], [['A', '5', '7']]),
    ...named('TAX', ['KIND:2', 'PART:2'], [['A', '7']]),
    'ORDERS.REP': report('[WHO]'),
    'WHO.REP': report('[WHO]', '[(@CODE,PARTS,CODE,PRICE)]'),
    'BOTH.REP': report('[CODE]'),
    'ELSE.REP': report('[NOBODYS]'),
    'HELLO.LTR': 'Dear .<WHO>\r\n',
    'WHO.pcfile-graph': graph('WHO'),
    'ELSE.pcfile-graph': graph('NOBODYS'),
    'ORDERS.KEY': '"x"',
    'ORDERS.PRO': '/EXPERT\r\n',
    'PCFILE.PRO': '/CASEFIND\r\n',
    'ORDERS.DOC': 'About the orders',
    'ORDERS.pcfile-views': '{"version":1,"reports":{"ORDERS.REP":{"copies":2}}}',
    ...more,
  });
  const { disk, path } = made;
  disk.makeFolder(path('new'));
  return {
    ...made,
    inNew: () => [...disk.find(path('new'), '*')].map(({ name }) => name).sort(),
    putNew: (name, text) => writeWhole(disk, path(`new/${name}`), Buffer.from(text)),
    getNew: (name) => Buffer.from(readWhole(disk, path(`new/${name}`))).toString('latin1'),
  };
}

export const filesOf = (name) => ['DTA', 'HDR', 'INX'].map((extension) => `${name}.${extension}`);

/** What travels with ORDERS, if it gets this name. */
export const travelling = (name = 'ORDERS') =>
  [
    ...[name, 'PARTS', 'TAX'].flatMap(filesOf),
    ...['REP', 'KEY', 'PRO', 'pcfile-views'].map((extension) => `${name}.${extension}`),
    ...['WHO.REP', 'BOTH.REP', 'HELLO.LTR', 'WHO.pcfile-graph', 'PCFILE.PRO', 'ORDERS.DOC'],
  ].sort();
