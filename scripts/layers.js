// The order of the layers. A layer imports only from those before it.
// After a change here, `node scripts/layers.js` rewrites biome.layers.json, by which the linter enforces it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT } from './project.js';

/**
 * @typedef {object} Layer
 * @property {string} [folder] The files that lie loose in the source folder have none.
 * @property {string[]} [files] Its files, where they are not simply its folder's.
 * @property {string[]} [avoids] What it must not import, although that comes before it.
 * @property {string[]} [spares] What it may import, although that comes after it.
 */

const RECORD_FORMAT = 'format/{record*,fields,header*}.ts';
const DISKS = ['disk/**', 'containers/**'];
const ENTRIES = '{index,internal,pure}.ts';

/** @type {{ source: string, avoids: string[], layers: (string | Layer)[] }[]} */
const PARTS = [
  {
    source: 'packages/pcfile-core/src',
    avoids: [`**/${ENTRIES}`],
    layers: [
      { files: ['*.ts', `!${ENTRIES}`] },
      { folder: 'types', spares: ['format/{letters,limits}.ts'] },
      'format',
      { folder: 'disk', avoids: ['types/**', RECORD_FORMAT] },
      { folder: 'containers', avoids: ['types/**', RECORD_FORMAT] },
      { folder: 'language', avoids: DISKS },
      { folder: 'screen', avoids: DISKS },
      { folder: 'storage', avoids: ['{types,format,language,screen}/**'] },
      'database',
      'records',
      { files: ['records/query/**'], avoids: ['{rules,edit}/**'] },
      { files: ['records/rules/**'], avoids: ['edit/**'] },
      'history',
      'undo',
      'views',
      'definition',
      'report',
      'upkeep',
      { folder: 'formats', avoids: ['report/**'] },
      'operations',
      'box',
    ],
  },
  {
    source: 'app/main/src',
    avoids: [],
    layers: [
      { files: ['*.ts', 'graph/**'] },
      { folder: 'api', files: ['api/*.ts', '!api/{contract,dispatcher}.ts'] },
      { folder: 'calls', files: ['api/calls/**', 'api/{contract,dispatcher}.ts'] },
      'worker',
      'browser',
      'cli',
      { folder: 'electron', avoids: ['{browser,cli}/**'] },
    ],
  },
  {
    source: 'app/renderer/src',
    avoids: ['pcfile-core', 'pcfile-core/internal'],
    layers: [
      // A new folder starts here, until it is given its place.
      { files: ['**'] },
      'editing',
      'commands',
      'state',
      'bridge',
      'input',
      'grid',
      'dialogs',
      'screens',
      { files: ['*'] },
    ],
  },
];

/** @param {(typeof PARTS)[number]} part */
function overridesFor(part) {
  /** @type {Layer[]} */
  const layers = part.layers.map((layer) => (typeof layer === 'string' ? { folder: layer } : layer));
  return layers.map((layer, place) => {
    const { avoids = [], spares = [] } = layer;
    const files = layer.files ?? [`${layer.folder}/**`];
    const later = layers.slice(place + 1).flatMap(({ folder }) => (folder ? [`${folder}/**`] : []));
    const group = [
      ...[...later, ...avoids].map((path) => `**/${path}`),
      ...spares.map((path) => `!**/${path}`),
      ...part.avoids,
    ];
    const noRestrictedImports = { level: 'error', options: { patterns: [{ group }] } };
    return {
      includes: files.map((path) => path.replace(/^!?/, `$&${part.source}/`)),
      linter: { rules: { style: { noRestrictedImports } } },
    };
  });
}

/** The text of biome.layers.json, with a line for each layer. */
export function layerRules() {
  const lines = PARTS.flatMap(overridesFor).map((override) => `    ${JSON.stringify(override)}`);
  const formatter = '"formatter": { "includes": ["**", "!biome.layers.json"] }';
  return `{\n  ${formatter},\n  "overrides": [\n${lines.join(',\n')}\n  ]\n}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(join(ROOT, 'biome.layers.json'), layerRules());
