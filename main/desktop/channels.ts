/** The IPC channels between the preload and main. */
export const CHANNELS = {
  call: 'equipoise:call',
  cancel: 'equipoise:cancel',
  update: 'equipoise:update',
  command: 'equipoise:command',
  closing: 'equipoise:closing',
  saved: 'equipoise:saved',
} as const;

/** The preload reads the system's locale from this argument, since the page needs it before any message could arrive. */
export const LOCALE_ARGUMENT = '--system-locale=';
