/**
 * Gives an element the focus that was lost with what it replaces. Views and their figures can arrive late, so the
 * focus stays where it is if the user has meanwhile moved on to a control.
 */
export function catchFocus(element: HTMLElement | null | undefined): void {
  const focused = document.activeElement;
  if (focused === document.body || focused?.tagName === 'MAIN') element?.focus();
}
