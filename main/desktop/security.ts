import { app, protocol, type IpcMainEvent, type Session, type WebContents, type WebPreferences } from 'electron';

export const SCHEME = 'app';
export const APP_URL = `${SCHEME}://equipoise/`;

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // Spell checking downloads dictionaries.
  spellcheck: false,
};

/** Whether an address is the interface's one page, at any of its views. */
function isAppPage(url: string): boolean {
  return url.split('#')[0] === APP_URL;
}

/** `senderFrame` is only valid until the handler first yields, so call this first. */
export function isFromPage(event: IpcMainEvent, page: WebContents): boolean {
  const frame = event.senderFrame;
  return event.sender === page && frame !== null && frame.parent === null && isAppPage(frame.url);
}

/** Denies a session every permission but writing to the clipboard, every download, and everything on the network. */
export function lockSession(session: Session): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !/^(app|data|blob|devtools):/.test(url) }));
}

/** Call before the application is ready. */
export function lockApplication(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Whatever in Chromium might look up a name or a proxy on its own finds none.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event, url) => {
      if (!isAppPage(url)) event.preventDefault();
    });
  });
}
