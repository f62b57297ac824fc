import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../api/messages.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';

const bridge: Bridge & { pathOf(file: File): string } = {
  send: (name, args) => ipcRenderer.invoke(CALL_CHANNEL, name, args),
  listen: (listener) => {
    // The page gets the event's data alone, never the object that could reach ipcRenderer.
    ipcRenderer.on(EVENT_CHANNEL, (_, event) => listener(event));
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('pcfile', bridge);
