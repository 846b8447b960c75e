// Electron loads this before the application. A debugger that attaches while the window is being made can wait for
// ever, so the application is told that Electron is ready only once the tests have attached and called `releaseStart`.
// eslint-disable-next-line @typescript-eslint/no-require-imports, no-undef -- Electron preloads only CommonJS.
const { app } = require('electron');

const released = new Promise((resolve) => (globalThis.releaseStart = resolve));
const ready = app.whenReady();
app.whenReady = () => released.then(() => ready);
