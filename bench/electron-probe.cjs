// Electron's entry for the benchmark: the app, or an empty window. It prints a line once the wanted text is painted.
const { app, BrowserWindow } = require('electron');

const { PROBE_MAIN: main, PROBE_TEXT: wanted } = process.env;

/** @param {string} text */
const painted = (text) => `new Promise((done) => {
  const look = () => document.body.textContent.includes(${JSON.stringify(text)}) && requestAnimationFrame(done);
  if (!look()) new MutationObserver((_, self) => look() && self.disconnect()).observe(document.body, { subtree: true, childList: true });
})`;

app.on('browser-window-created', (_, { webContents }) =>
  webContents.once('dom-ready', async () => {
    if (main) {
      await webContents.executeJavaScript(painted('MASTER MENU'));
      for (const type of /** @type {const} */ (['keyDown', 'char', 'keyUp']))
        webContents.sendInputEvent({ type, keyCode: 'b' });
    }
    await webContents.executeJavaScript(painted(wanted ?? ''));
    console.log('painted');
  }),
);

if (main) require(main);
else
  app.once('ready', () =>
    new BrowserWindow({ width: 1_024, height: 640 }).loadURL(`data:text/html,<body>${wanted}`),
  );
