// Loaded into the app's main thread by a test. It stops a worker at the call that a file names.
const { existsSync, readFileSync, rmSync } = require('node:fs');
const { Worker } = require('node:worker_threads');

const order = `${process.env.HOME}/stop-at`;
const { postMessage } = Worker.prototype;

Worker.prototype.postMessage = function (message) {
  const [name, when] = existsSync(order) ? readFileSync(order, 'utf8').split(' ') : [];
  if (!name || message.name !== name) return postMessage.call(this, message);
  rmSync(order);
  if (when === 'before') return this.terminate();
  // For `unheard`, the call is carried out and its reply is lost.
  if (when === 'unheard') this.removeAllListeners('message');
  this.on('message', ({ kind, id }) => kind === 'reply' && id === message.id && this.terminate());
  return postMessage.call(this, message);
};
