export type TooltipRow = [label: string, value: string];

export interface TooltipContent {
  title: string;
  rows: TooltipRow[];
}

const oneLine = (text: string): string => text.replace(/[\t\n]/g, ' ');

/** What a chart's `tooltip.formatter` returns. It is plain text: the window lays it out and never reads it as HTML. */
export function tooltipText(title: string, rows: TooltipRow[] = []): string {
  return [oneLine(title), ...rows.map((row) => row.map(oneLine).join('\t'))].join('\n');
}

export function readTooltipText(text: string): TooltipContent {
  const [title, ...lines] = text.split('\n');
  const rows = lines.map((line): TooltipRow => {
    const [label, value = ''] = line.split('\t');
    return [label, value];
  });
  return { title, rows };
}
