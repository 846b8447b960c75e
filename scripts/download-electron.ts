// Runs the installer of the Electron package in the given folder. Of a network fault, the installer says only "fetch
// failed", so the fault itself is printed first.
import { subscribe } from 'node:diagnostics_channel';
import { createRequire } from 'node:module';
import { join } from 'node:path';

subscribe('undici:request:error', (event) => {
  const { message, code } = (event as { error: NodeJS.ErrnoException }).error;
  console.error(`Error: ${message || code}`);
});

createRequire(import.meta.url)(join(process.argv[2], 'install.js'));
