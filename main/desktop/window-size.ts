import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, screen, type BrowserWindow } from 'electron';
import { z } from 'zod';

const sizeSchema = z.object({ width: z.int(), height: z.int(), maximized: z.boolean() });
type Size = z.infer<typeof sizeSchema>;

const FIRST_SIZE: Size = { width: 1440, height: 900, maximized: false };
const LEAST = { width: 1024, height: 640 };

const sizeFile = (): string => join(app.getPath('userData'), 'size.json');

function lastSize(): Size {
  try {
    return sizeSchema.parse(JSON.parse(readFileSync(sizeFile(), 'utf8')));
  } catch {
    return FIRST_SIZE;
  }
}

/** The size that the window last had, within the screen that there is now. */
export function openingSize(): Size & { minWidth: number; minHeight: number } {
  const [last, room] = [lastSize(), screen.getPrimaryDisplay().workAreaSize];
  return {
    width: Math.min(last.width, room.width),
    height: Math.min(last.height, room.height),
    minWidth: Math.min(LEAST.width, room.width),
    minHeight: Math.min(LEAST.height, room.height),
    maximized: last.maximized,
  };
}

export function keepSize(window: BrowserWindow): void {
  const { width, height } = window.getNormalBounds();
  try {
    writeFileSync(sizeFile(), JSON.stringify({ width, height, maximized: window.isMaximized() }));
  } catch {
    // A forgotten size is no reason to keep the window from closing.
  }
}
