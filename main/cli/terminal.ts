/** A name from a file must not break a line or reach the terminal as a command. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function printLines(lines: string[]): void {
  console.log(lines.map(printable).join('\n'));
}

export function printErrors(lines: string[]): void {
  for (const line of lines) console.error(printable(line));
}

export function printWarnings(warnings: string[]): void {
  printErrors(warnings.map((warning) => `warning: ${warning}`));
}
