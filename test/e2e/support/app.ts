import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';
import { unzipSync } from 'fflate';
import type { MenuCommand } from '../../../app/api/bridge.ts';
import { launch, type HostName, type Launched } from './launch.ts';

type Action = () => Promise<unknown>;

export interface SavedFile {
  name: string;
  bytes: Buffer;
}

/** The built application in one host, on a data folder of its own. Scripts may use it too: `await App.open(host)`. */
export class App {
  readonly host: HostName;
  /** For files that a test makes. It is removed with the application. */
  readonly scratch = mkdtempSync(join(tmpdir(), 'equipoise-'));
  readonly dataFolder = join(this.scratch, 'data');
  /** Uncaught errors and logged errors, which include breaches of the content policy. */
  readonly errors: string[] = [];
  #launched!: Launched;

  private constructor(host: HostName) {
    this.host = host;
  }

  static async open(host: HostName): Promise<App> {
    const app = new App(host);
    await app.start();
    return app;
  }

  /** Another page after a restart. */
  get page(): Page {
    return this.#launched.page;
  }

  get electron() {
    return this.#launched.electron!;
  }

  async start(electronFlags: string[] = []) {
    const watch = (page: Page) => {
      page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
      page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    };
    this.#launched = await launch(this.host, this.dataFolder, watch, electronFlags);
  }

  stop() {
    return this.#launched.close();
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  async close() {
    await this.stop();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  /** Asks the API directly, to check what is stored. */
  call(name: string, input?: unknown): Promise<any> {
    return this.#launched.call(name, input);
  }

  /** Opens a view by its name in the navigation. */
  go(view: string | RegExp) {
    return this.page.getByRole('navigation').getByRole('button', { name: view }).first().click();
  }

  /** Chooses an item of the desktop's native menu. */
  menu(command: MenuCommand) {
    return this.electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), command);
  }

  /** Writes a file to the scratch folder, and gives its path. */
  write(name: string, content: string | Uint8Array): string {
    writeFileSync(join(this.scratch, name), content);
    return join(this.scratch, name);
  }

  /** Answers the file chooser that `action` opens. */
  async choose(action: Action, paths: string | string[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(paths);
  }

  /** Imports a scenario, given as a path or an object, through the library, and gives its id once it is open. */
  async importScenario(scenario: string | object): Promise<number> {
    const path = typeof scenario === 'string' ? scenario : this.write('scenario.json', JSON.stringify(scenario));
    await this.go(/library|scenarios/i);
    const button = this.page.getByRole('button', { name: 'Import scenario…' }).first();
    await this.choose(() => button.click(), path);
    await expect(button).toBeHidden({ timeout: 60_000 });
    return (await this.call('scenarios.list'))[0].id;
  }

  /** Presses Solve, waits for the end, and gives the run's summary. */
  async solve(): Promise<any> {
    const [before] = await this.call('runs.list', {});
    const button = this.page.getByRole('button', { name: 'Solve', exact: true }).first();
    await button.click();
    const finished = async () => {
      const [run] = await this.call('runs.list', {});
      return run?.id !== before?.id && run.status !== 'running' ? run : undefined;
    };
    await expect.poll(finished, { timeout: 120_000 }).toBeDefined();
    await expect(button).toBeEnabled();
    return finished();
  }

  /** Catches the file that `action` saves. */
  async saved(action: Action): Promise<SavedFile> {
    if (this.host === 'chromium') {
      const [download] = await Promise.all([this.page.waitForEvent('download', { timeout: 120_000 }), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    }
    const [folder, name] = await this.#savedOnDesktop(action);
    return { name, bytes: readFileSync(join(folder, name)) };
  }

  /** Catches the folder that `action` saves, or in the browser its zip. */
  async savedFolder(action: Action, timeout?: number): Promise<SavedFile[]> {
    if (this.host === 'chromium') {
      const files = Object.entries(unzipSync((await this.saved(action)).bytes));
      return files.map(([name, bytes]) => ({ name, bytes: Buffer.from(bytes) }));
    }
    const folder = join(...(await this.#savedOnDesktop(action, timeout)));
    return readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  }

  /** Stands in for the user at the native dialogs, accepting the suggested name in a new folder. */
  async #savedOnDesktop(action: Action, timeout = 120_000): Promise<[string, string]> {
    const folder = mkdtempSync(join(this.scratch, 'saved-'));
    await this.electron.evaluate(({ dialog }, folder) => {
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: false, filePaths: [folder] }),
        showSaveDialog: async (_: unknown, { defaultPath }: { defaultPath: string }) => ({
          canceled: false,
          filePath: `${folder}/${defaultPath.split(/[\\/]/).at(-1)}`,
        }),
      });
    }, folder);
    await action();
    const finished = () => readdirSync(folder).find((name) => !name.startsWith('.'));
    await expect.poll(finished, { timeout }).toBeDefined();
    return [folder, finished()!];
  }

  /** Fails on anything that axe finds serious or critical in what is on the screen. */
  async axe() {
    await this.page.evaluate(axe.source);
    const faults = await this.page.evaluate(async () => {
      const fading = document.getAnimations().filter((move) => move.effect?.getTiming().iterations !== Infinity);
      await Promise.allSettled(fading.map((move) => move.finished));
      const { violations } = (await (window as any).axe.run({ resultTypes: ['violations'] })) as axe.AxeResults;
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
    });
    expect(faults).toEqual([]);
  }
}
