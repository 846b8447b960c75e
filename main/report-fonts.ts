import { readFileSync } from 'node:fs';
import { installedPath } from './installation.ts';

let styles: string | undefined;

function fontFace(weight: number): string {
  const font = readFileSync(installedPath('resources', 'fonts', `inter-latin-${weight}-normal.woff2`));
  return `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/woff2;base64,${font.toString('base64')}); }\n`;
}

/** A report carries its Latin typeface, and leaves other scripts to the fonts of the reader's system. */
export function reportFontStyles(): string {
  return (styles ??= fontFace(400) + fontFace(600));
}
