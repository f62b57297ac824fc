import { join } from 'node:path';

// Every bundle lies one folder below dist, in a clone, an npm install and the packaged app alike.
const dist = join(__dirname, '..');

export const APP_FOLDER = join(dist, '..');
export const RENDERER_FOLDER = join(dist, 'renderer');
export const PRELOAD_SCRIPT = join(dist, 'electron', 'preload.cjs');
export const WINDOW_ICON = join(dist, 'electron', 'icon.png');
export const CORE_SCRIPT = join(dist, 'worker', 'core.cjs');
export const PDF_FONT = join(dist, 'fonts', 'DejaVuSansMono.ttf');
export const EXAMPLE_FOLDER = join(APP_FOLDER, 'examples');
