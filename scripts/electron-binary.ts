import { execFile, type ExecFileException } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { installedPath } from '../main/installation.ts';

const DOWNLOAD_TIMEOUT_MINUTES = 10;
const NOTICE_AFTER_MS = 3_000;

/** Electron's installer uses a proxy only when told to, and knows nothing of npm's settings. The environment wins. */
function downloadEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const setting = (name: string, fromNpm?: string): NodeJS.ProcessEnv => {
    const value = env[name.toLowerCase()] || env[name] || fromNpm;
    return { [name]: value, [name.toLowerCase()]: value };
  };
  return {
    ...env,
    ...setting('HTTPS_PROXY', env.npm_config_https_proxy),
    ...setting('HTTP_PROXY', env.npm_config_proxy),
    ...setting('NO_PROXY', env.npm_config_noproxy),
    NODE_EXTRA_CA_CERTS: env.NODE_EXTRA_CA_CERTS || env.npm_config_cafile,
    ELECTRON_GET_USE_PROXY: 'true',
  };
}

/** The message of the first error that the installer printed, without its stack. */
function downloadFault({ killed, stderr = '' }: ExecFileException): string {
  if (killed) return `it took more than ${DOWNLOAD_TIMEOUT_MINUTES} minutes`;
  return /^\w*Error\b.*?: (.+)/m.exec(stderr)?.[1] ?? 'its installer gave no reason';
}

/** The path of the binary of the Electron package in `folder`, which is downloaded on first use. */
export async function findElectron(folder: string): Promise<{ path: string } | { fault: string }> {
  const notice = setTimeout(console.log, NOTICE_AFTER_MS, 'Downloading Electron…');
  const options = { env: downloadEnvironment(process.env), timeout: DOWNLOAD_TIMEOUT_MINUTES * 60_000 };
  try {
    if (!process.env.ELECTRON_OVERRIDE_DIST_PATH) {
      await promisify(execFile)(process.execPath, [installedPath('scripts', 'download-electron.ts'), folder], options);
    }
    return { path: createRequire(import.meta.url)(folder) as string };
  } catch (error) {
    return { fault: downloadFault(error as ExecFileException) };
  } finally {
    clearTimeout(notice);
  }
}
