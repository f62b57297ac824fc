// Loads the built bundles with a stand-in for the electron module. It reaches what a run on Linux cannot:
// macOS's events, Wayland and a failing printer.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { calls } from '../../src/api/calls/all.ts';
import { ROOT, shell } from '../support.ts';

function load(file, electron, modules = new Map()) {
  const module = modules.get(file) ?? { exports: {} };
  if (modules.has(file)) return module.exports;
  modules.set(file, module);
  const require = (name) => {
    if (name === 'electron') return electron;
    return name.startsWith('.')
      ? load(join(dirname(file), name), electron, modules)
      : createRequire(file)(name);
  };
  new Function('module', 'exports', 'require', '__dirname', '__filename', readFileSync(file, 'utf8'))(
    module,
    module.exports,
    require,
    dirname(file),
    file,
  );
  return module.exports;
}

function launch({ firstInstance = true, packaged = true, argv = [] } = {}) {
  const sh = shell();
  vi.stubEnv('PCFILE_STATE_DIR', sh.env.PCFILE_STATE_DIR);
  for (const name of ['LC_ALL', 'LC_PAPER']) vi.stubEnv(name, '');
  const realArgv = process.argv;
  const windows = [];
  onTestFinished(() => {
    vi.unstubAllEnvs();
    for (const window of windows) window.emit('closed');
  });
  let ready = false;
  const app = Object.assign(new EventEmitter(), {
    isPackaged: packaged,
    isReady: () => ready,
    requestSingleInstanceLock: vi.fn(() => firstInstance),
    setAppUserModelId: vi.fn(),
    getLocaleCountryCode: () => 'AT',
    commandLine: { getSwitchValue: () => 'wayland' },
    quit: vi.fn(),
    addRecentDocument: vi.fn(),
    getSystemLocale: () => 'de-AT',
  });
  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      id: 7 + windows.length,
      send: vi.fn(),
      print: vi.fn(),
      setWindowOpenHandler: vi.fn(),
    });
    loadURL = vi.fn();
    focus = vi.fn();
    isDestroyed = () => false;
    isMinimized = () => false;
    getNormalBounds = () => ({ x: 0, y: 0, width: 800, height: 600 });
    isMaximized = vi.fn(() => false);
    isFullScreen = () => false;
    maximize = vi.fn();
    unmaximize = vi.fn();
    constructor(options) {
      super();
      this.options = options;
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }
  }
  const electron = {
    ...{ app, BrowserWindow },
    ipcMain: { handle: vi.fn() },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    session: { defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() } },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    dialog: {
      showOpenDialog: vi.fn(async () => ({ filePaths: ['chosen'] })),
      showMessageBoxSync: vi.fn(() => 0),
    },
  };
  process.argv = ['pcfile-desktop', ...argv];
  load(join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'))).main), electron);
  process.argv = realArgv;
  const becomeReady = () => {
    ready = true;
    app.emit('ready');
    return windows[0];
  };
  const invoke = (name, args, senderFrame = { url: 'app://pcfile/', parent: null }, id = 7) =>
    electron.ipcMain.handle.mock.calls[0][1]({ sender: { id }, senderFrame }, name, args);
  return { ...electron, sh, becomeReady, invoke, windows };
}

const event = () => ({ preventDefault: vi.fn() });

test('the window is sandboxed, and can go nowhere else', () => {
  const { becomeReady, protocol, session } = launch();
  expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledOnce();
  const { options, loadURL, webContents } = becomeReady();
  expect(options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    preload: join(ROOT, 'dist/electron/preload.cjs'),
  });
  expect(loadURL).toHaveBeenCalledWith('app://pcfile/');
  const [navigation, decide] = [event(), vi.fn()];
  webContents.emit('will-navigate', navigation);
  session.defaultSession.setPermissionRequestHandler.mock.calls[0][0]({}, 'media', decide);
  expect([
    navigation.preventDefault.mock.calls.length,
    decide.mock.calls,
    webContents.setWindowOpenHandler.mock.calls[0][0](),
  ]).toEqual([1, [[false]], { action: 'deny' }]);
});

test('app:// serves the page and nothing outside its folder', async () => {
  const { becomeReady, protocol } = launch();
  becomeReady();
  const fetch = (url) => protocol.handle.mock.calls[0][1]({ url });
  expect((await fetch('app://pcfile/')).headers.get('content-security-policy')).toContain(
    "default-src 'none'",
  );
  for (const url of ['app://pcfile/..%2felectron/main.cjs', 'app://other/index.html'])
    expect((await fetch(url)).status).toBe(404);
});

test('every call is registered, and foreign senders are refused', async () => {
  const { becomeReady, invoke } = launch();
  becomeReady();
  // A registered call complains of its arguments; any other name does not exist.
  for (const name of Object.keys(calls))
    expect((await invoke(name, 'no object')).error.message).toMatch(/expected object/);
  expect((await invoke('nope', {})).error.message).toBe('There is no such call.');
  for (const frame of [
    null,
    { url: 'https://example.test/', parent: null },
    { url: 'app://pcfile/', parent: {} },
  ]) {
    expect(await invoke('start', {}, frame)).toMatchObject({
      ok: false,
      error: { message: 'The sender is not this app.' },
    });
  }
  expect(await invoke('chooseFile', { folder: '/' })).toMatchObject({ ok: true, value: 'chosen' });
});

test('files come from the command line, from open-file before ready, and from a second instance', async () => {
  const first = launch({ argv: ['--some-switch', join(ROOT, 'A.HDR')] });
  first.becomeReady();
  expect((await first.invoke('start', {})).value).toMatchObject({
    path: join(ROOT, 'A.HDR'),
    locale: 'de-AT',
    paper: 'a4',
  });

  const { app, becomeReady, invoke, sh, windows } = launch();
  await sh.run('create', 'T', 'A:1');
  const path = join(sh.cwd, 'T.HDR');
  app.emit('open-file', event(), path);
  becomeReady();
  expect((await invoke('start', {})).value.path).toBe(path);
  await invoke('open', { path });
  expect(app.addRecentDocument).toHaveBeenCalledWith(path);
  // An unpackaged second instance has its own folder as its first argument.
  const argv = [ROOT, join(sh.cwd, 'U.HDR')];
  const second = launch({ firstInstance: false, packaged: false, argv }).app;
  app.emit(
    'second-instance',
    {},
    ['electron', ...argv],
    sh.cwd,
    ...second.requestSingleInstanceLock.mock.lastCall,
  );
  expect(windows).toHaveLength(2);
  expect((await invoke('start', {}, undefined, 8)).value.path).toBe(join(sh.cwd, 'U.HDR'));
  await invoke('close', {});
  expect(second.quit).toHaveBeenCalledOnce();
});

test('native menus run commands, and take none of the entry keys', async () => {
  const { becomeReady, invoke, Menu } = launch();
  const window = becomeReady();
  await invoke('setMenus', {
    menus: [
      { label: 'File', items: [{ id: 'utilities.export', label: 'Export' }] },
      { label: 'Help', items: [] },
    ],
  });
  const menus = Menu.setApplicationMenu.mock.lastCall[0];
  const items = menus.flatMap((menu) => menu.submenu ?? []);
  expect(
    items
      .flatMap((item) => item.accelerator ?? [])
      .filter((keys) => !/^CommandOrControl\+[=\-0]$/.test(keys)),
  ).toEqual([]);
  expect(menus.filter(({ label }) => label?.includes('&'))).toEqual([]);
  items.find((item) => item.label === 'Export').click({}, window);
  expect(window.webContents.send).toHaveBeenCalledWith('pcfile:event', {
    kind: 'command',
    id: 'utilities.export',
  });
});

test('the print call is given its paper, and only a failure is reported', async () => {
  const { becomeReady, invoke } = launch();
  const { print } = becomeReady().webContents;
  const printing = (why) =>
    print.mockImplementation((_, done) => done(false, why)) && invoke('print', { paper: 'a4', turned: true });
  expect([(await printing('Print job canceled')).ok, (await printing('No printers')).error.message]).toEqual([
    true,
    expect.stringContaining('No printers'),
  ]);
  expect(print.mock.lastCall[0]).toEqual({
    pageSize: 'A4',
    landscape: true,
    margins: { marginType: 'none' },
  });
});

test.skipIf(process.platform !== 'linux')(
  'under Wayland, zooming maximizes the window and restores it',
  () => {
    const { becomeReady, Menu } = launch();
    const window = becomeReady();
    const [zoomIn, zoomOut] = Menu.setApplicationMenu.mock.lastCall[0].find(
      ({ label }) => label === 'View',
    ).submenu;
    zoomIn.click({}, window);
    expect([window.maximize.mock.calls.length, window.unmaximize.mock.calls.length]).toEqual([1, 0]);
    zoomOut.click({}, window);
    expect(window.unmaximize).toHaveBeenCalledOnce();
  },
);

test('closing over unsaved typing asks first', () => {
  const { becomeReady, dialog } = launch();
  const { webContents } = becomeReady();
  const [kept, closed] = [event(), event()];
  webContents.emit('will-prevent-unload', kept);
  dialog.showMessageBoxSync.mockReturnValue(1);
  webContents.emit('will-prevent-unload', closed);
  expect([kept, closed].map(({ preventDefault }) => preventDefault.mock.calls.length)).toEqual([0, 1]);
});

test('the preload needs only electron, and hands the page no IPC object', () => {
  const file = join(ROOT, 'dist/electron/preload.cjs');
  expect(readFileSync(file, 'utf8').match(/require\(.*?\)/g)).toEqual(['require("electron")']);
  const ipcRenderer = Object.assign(new EventEmitter(), { invoke: vi.fn() });
  const contextBridge = { exposeInMainWorld: vi.fn() };
  load(file, { ipcRenderer, contextBridge });
  const [name, bridge] = contextBridge.exposeInMainWorld.mock.lastCall;
  const heard = vi.fn();
  bridge.listen(heard);
  bridge.send('start', {});
  ipcRenderer.emit('pcfile:event', { sender: ipcRenderer }, { kind: 'open' });
  expect([name, heard.mock.calls, ipcRenderer.invoke.mock.calls]).toEqual([
    'pcfile',
    [[{ kind: 'open' }]],
    [['pcfile:call', 'start', {}]],
  ]);
});
