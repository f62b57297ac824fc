import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defaultStateFolder } from 'pcfile-core/internal';

function chromiumCandidates(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge', 'Brave Browser'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  }
  if (process.platform === 'win32') {
    const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
    const roots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(
      (root) => root !== undefined,
    );
    return programs.flatMap((program) => roots.map((root) => join(root, program)));
  }
  const names = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
    'brave-browser',
  ];
  return names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
}

function findChromium(): string | undefined {
  return process.env.PCFILE_BROWSER || chromiumCandidates().find((path) => existsSync(path));
}

function commandFor(address: string): [string, string[]] {
  const chromium = findChromium();
  if (chromium) {
    // Only in an app window do Ctrl+W and Ctrl+R reach the page.
    const flags = [
      `--app=${address}`,
      `--user-data-dir=${join(defaultStateFolder(), 'browser')}`,
      '--no-first-run',
      '--no-default-browser-check',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-features=Translate',
    ];
    return [chromium, process.getuid?.() === 0 ? [...flags, '--no-sandbox'] : flags];
  }
  if (process.platform === 'win32') return ['rundll32', ['url.dll,FileProtocolHandler', address]];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open', [address]];
}

/** Opens a Chromium-family app window, or else the default browser. */
export function launchBrowser(address: string, onFailure: () => void): void {
  const [program, args] = commandFor(address);
  const child = spawn(program, args, { stdio: 'ignore', detached: true });
  child.once('error', onFailure).once('exit', (code) => code && onFailure());
  child.unref();
}
