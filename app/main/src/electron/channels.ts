export const APP_URL = 'app://pcfile/';
export const CALL_CHANNEL = 'pcfile:call';
export const EVENT_CHANNEL = 'pcfile:event';
