/** The IPC channels between the preload and main. */
export const CHANNELS = {
  call: 'equipoise:call',
  cancel: 'equipoise:cancel',
  update: 'equipoise:update',
  command: 'equipoise:command',
  closing: 'equipoise:closing',
  saved: 'equipoise:saved',
} as const;
