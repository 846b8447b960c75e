/** What reading has to tell the user. A warning may call for action; a note only records what was done. */
export interface Remarks {
  warnings: string[];
  notes: string[];
}

export function noRemarks(): Remarks {
  return { warnings: [], notes: [] };
}

export function addRemarks(into: Remarks, { warnings, notes }: Remarks): void {
  for (const warning of warnings) into.warnings.push(warning);
  for (const note of notes) into.notes.push(note);
}
