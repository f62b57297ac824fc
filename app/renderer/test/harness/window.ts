import { Window } from 'happy-dom';
import { Dispatcher } from '../../../main/src/api/dispatcher.ts';
import { MAC_AGENT, VIEWPORT } from '../driver/driver.ts';
import { keyboardOf } from './keyboard.ts';
import { locatorsIn } from './locator.ts';
import { runRenderer } from './renderer.ts';

const PC_AGENT = 'Mozilla/5.0 (X11; Linux x86_64) Chrome/140.0.0.0';

const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** The renderer's bridge to a Dispatcher in this process. Each call runs to its end, so none can be cancelled. */
function connect(scene, opening) {
  let hear = null;
  const dispatcher = new Dispatcher({
    emit: (event) => hear?.(throughJson(event)),
    startWith: async () => opening,
    windowCount: async () => 1,
    quit: async () => {},
    newWindow: () => Promise.reject(new Error('Opening a window needs a real one')),
    reveal: () => Promise.reject(new Error('Opening a file needs a real window')),
  });
  const bridge = {
    send(name, args) {
      const sent = throughJson(args);
      return scene.send(async () => throughJson(await dispatcher.dispatch(name, sent)));
    },
    listen(listener) {
      hear = listener;
    },
  };
  return { bridge, end: () => dispatcher.end() };
}

/** Counts the beeps, and makes no sound. */
function speaker(heard) {
  const part = { connect: () => part, setValueAtTime: () => part, linearRampToValueAtTime() {}, stop() {} };
  return class {
    currentTime = 0;
    createGain = () => ({ ...part, gain: part });
    createOscillator = () => ({ ...part, frequency: {}, start: () => heard.beeps++ });
  };
}

/** The real screens on happy-dom. `page` has those of Playwright's methods that need no layout. */
export async function openWindow(scene, { opening, mac, locale, onError }) {
  const window = new Window({ ...VIEWPORT, settings: { errorCapture: 'disabled' } });
  const { document } = window;
  const { bridge, end } = connect(scene, opening);
  const heard = { beeps: 0 };
  document.body.innerHTML = '<div id="root"></div>';
  document.fonts = Object.assign(new EventTarget(), { check: () => true, load: async () => [] });
  Object.assign(window, { pcfile: bridge, reportError: onError });
  await runRenderer({
    window,
    document,
    navigator: { userAgent: mac ? MAC_AGENT : PC_AGENT, language: locale },
    console: { ...console, error: onError },
    reportError: onError,
    addEventListener: window.addEventListener.bind(window),
    removeEventListener: window.removeEventListener.bind(window),
    innerWidth: VIEWPORT.width,
    innerHeight: VIEWPORT.height,
    devicePixelRatio: 1,
    HTMLInputElement: window.HTMLInputElement,
    AudioContext: speaker(heard),
    ...scene.clock.globals,
  });
  await scene.settle();
  const page = {
    ...locatorsIn(document, scene),
    keyboard: keyboardOf(window, scene.clock, mac),
    waitForTimeout: (time) => scene.wait(time),
    async evaluate(read) {
      await scene.settle();
      return read(document);
    },
  };
  return { page, beeps: () => heard.beeps, close: () => end().then(() => window.happyDOM.close()) };
}
