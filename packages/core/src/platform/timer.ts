import type { Platform } from './types.ts';

export const startBackgroundTimer: Platform['startBackgroundTimer'] = (callback, milliseconds) => {
  const timer = setTimeout(callback, milliseconds);
  // On the web, and under a test environment such as jsdom, a timer is a number.
  timer.unref?.();
  return timer;
};
