import type { Page } from '@playwright/test';

/** Resolves once nothing has been loading, saving or waiting to be drawn for a few frames in a row. */
export async function settled(page: Page) {
  const quiet = async () => {
    for (let frame = 0; frame < 6; frame++) {
      await new Promise(requestAnimationFrame);
      const busy = 'main [aria-busy=true], main [role=progressbar], [data-save-state=saving], .plot[role=img]:empty';
      if (document.querySelector(busy) || !document.querySelector('main .page > *')) return false;
    }
    return true;
  };
  const deadline = Date.now() + 300_000;
  while (!(await page.evaluate(quiet))) if (Date.now() > deadline) throw new Error('The view never settled.');
}

/** Opens every view in the navigation and each of its tabs, and yields each one's name once it is drawn. */
export async function* tour(page: Page): AsyncGenerator<string> {
  for (const link of await page.getByRole('navigation').locator('.link').all()) {
    const view = (await link.innerText()).trim();
    await link.click();
    await settled(page);
    yield view;
    const tabs = page.locator('main [role=tablist]').first().locator('[role=tab]:enabled');
    for (const tab of (await tabs.all()).slice(1)) {
      const name = (await tab.innerText()).split('\n')[0];
      await tab.click();
      await settled(page);
      yield `${view}: ${name}`;
    }
  }
}
