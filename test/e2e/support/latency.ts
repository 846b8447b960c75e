import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';

/**
 * With `LATENCY_MS` set, a browser page gets its code and its replies up to that much late, and so out of order.
 * This brings out races in the window that a quick machine hides.
 */
export async function addLatency(page: Page) {
  const most = Number(process.env.LATENCY_MS ?? 0);
  if (!most) return;
  await page.context().route('**/assets/*.js', (route) => sleep(Math.random() * most).then(() => route.continue()));
  await page.addInitScript((most) => {
    const { fetch } = window;
    window.fetch = async (address, request) => {
      const response = await fetch(address, request);
      await new Promise((resolve) => setTimeout(resolve, Math.random() ** 2 * most));
      return response;
    };
  }, most);
}
