import { expect, test } from './support/fixture.ts';
import { settled, tour } from './support/tour.ts';
import { pick } from './support/window.ts';

/** The market's assets have a column for each of the user's tags and scores, so that table alone may scroll sideways. */
const FITTED = 'main, main:not([aria-label=Market]) [role=grid]';

// Between them, the two examples have mandates, firm limits, binding limits and several equilibria.
for (const [colorScheme, example] of [
  ['light', 'tight limits'],
  ['dark', 'twin funds'],
] as const) {
  test(`every view passes axe and fits the window in the ${colorScheme} theme @desktop`, async ({ app }) => {
    test.slow();
    const { page } = app;
    await page.emulateMedia({ colorScheme });
    await pick(page, 'Scenario', example);
    await settled(page);
    await app.solve();
    await app.solve();
    const visited: string[] = [];
    for await (const name of tour(page)) {
      visited.push(name);
      await test.step(name, async () => {
        await app.axe();
        const tooWide = await page
          .locator(FITTED)
          .evaluateAll((scrollers) =>
            scrollers.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.ariaLabel),
          );
        expect.soft(tooWide, `${name} scrolls sideways`).toEqual([]);
      });
    }
    expect(visited).toEqual(expect.arrayContaining(['Scenarios', 'Overview', 'Compare: Accounts', 'History']));
  });
}
