import { join } from 'node:path';
import {
  checkFileName,
  checkOutputPath,
  GRAPH_EXTENSION,
  GRAPH_PERIODS,
  graphData,
  hostDisk,
  jsonFormat,
  PcFileError,
  presentSelection,
  readWhole,
  replaceFile,
  storedFromClassic,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { GRAPH_TYPES } from '../../graph/style.ts';
import { count, fileName, nothing, path, selection, text, values } from '../../schemas.ts';
import { keeps, reads } from './call.ts';

const colour = z.string().regex(/^#[\da-f]{6}$/i);

const flag = z.boolean().optional();

const graph = z.object({
  request: z.object({ by: text.optional(), per: z.enum(GRAPH_PERIODS).optional(), sums: values, selection }),
  style: z.object({
    type: z.enum(GRAPH_TYPES),
    title: text.optional(),
    xTitle: text.optional(),
    yTitle: text.optional(),
    average: count.max(999).optional(),
    log: flag,
    grid: flag,
    cumulative: flag,
    mean: flag,
    trend: flag,
    colours: z.object({ text: colour, ground: colour }).optional(),
  }),
});

/** Up to version 2, its expressions are Classic. */
const VERSION = 3;
const SAVED_GRAPH = jsonFormat(VERSION, graph.extend({ version: z.number().optional() }));

export const graphCalls = {
  graph: reads(graph, async ({ database, job }, args) => {
    const { drawGraph } = await import('../../graph/draw.ts');
    return drawGraph(await graphData(database, args.request, job), args.style);
  }),
  savePicture: keeps(
    z.object({ file: path.regex(/\.(svg|png)$/i), base64: z.base64().max(30_000_000) }),
    ({ database }, { file, base64 }) => {
      checkOutputPath(hostDisk, database.files, file);
      return replaceFile(hostDisk, file, (sink) => sink(Buffer.from(base64, 'base64')));
    },
  ),

  /** The names of the graphs that are saved beside the database. */
  savedGraphs: reads(nothing, ({ database: { disk, files } }) =>
    [...disk.find(files.folder, `*${GRAPH_EXTENSION}`)].map(({ name }) => name).sort(),
  ),
  readGraph: reads(z.object({ name: fileName }), ({ database }, { name }) => {
    const { disk, files } = database;
    const saved = SAVED_GRAPH.parse(readWhole(disk, join(files.folder, name), 2 ** 20), name);
    if (!saved) throw new PcFileError('bad-file', `${name} is damaged, or is not a saved graph.`);
    const { request, style } =
      saved.version === VERSION ? saved : graph.parse(storedFromClassic(saved, database.contents));
    return { request: { ...request, selection: presentSelection(database, request.selection) }, style };
  }),
  /** Gives the file's name; undefined if it exists and is not to be replaced. */
  saveGraph: keeps(
    z.object({ name: fileName, graph, replace: z.boolean() }),
    async ({ database: { disk, files } }, args) => {
      checkFileName(args.name);
      const name = args.name + GRAPH_EXTENSION;
      if (disk.stat(join(files.folder, name)) && !args.replace) return undefined;
      await replaceFile(disk, join(files.folder, name), (sink) => sink(SAVED_GRAPH.encode(args.graph)));
      return name;
    },
  ),
};
