import { ipcMain, type WebContents } from 'electron';
import { reportFailure } from '../failure.ts';
import { requestSchema, type Service } from '../handlers/service.ts';
import { CHANNELS } from './channels.ts';
import { isFromPage } from './security.ts';

/** The only way from the window to the service. Messages from any other sender, or of any other shape, are dropped. */
export function connectWindow(page: WebContents, service: Service): void {
  ipcMain.on(CHANNELS.call, (event, message: unknown) => {
    const request = isFromPage(event, page) && requestSchema.safeParse(message).data;
    if (!request) return;
    const send = (update: unknown): void => {
      if (!page.isDestroyed()) page.send(CHANNELS.update, request.id, update);
    };
    service
      .call(request, (progress) => send({ progress }))
      .then(send)
      .catch((error: unknown) => send({ ok: false, failure: reportFailure(error) }));
  });
  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
    if (isFromPage(event, page)) service.cancel(id);
  });
  page.on('did-navigate', () => service.cancelAll());
}
