import { nextTick } from 'vue';

/** Runs `action` unless a field of the submitted form shows a fault; the first such field then takes the focus. */
export async function submitWhenValid({ target }: Event, action: () => void): Promise<void> {
  await nextTick();
  const faulty = target instanceof HTMLFormElement && target.querySelector<HTMLElement>('[aria-invalid="true"]');
  if (faulty) faulty.focus();
  else action();
}
