/** A place in a document, such as `['accounts', 3, 'budget']`. */
export type FieldPath = (string | number)[];

/** Something the user can correct. The message names the cause and the fix, and is shown as it stands. */
export class InputError extends Error {
  override name = 'InputError';
  readonly field?: FieldPath;

  constructor(message: string, field?: FieldPath) {
    super(message);
    this.field = field;
  }
}

export function describePath(path: FieldPath): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at === 0 ? key : `.${key}`)).join('');
}
