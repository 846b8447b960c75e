import { expect, test } from 'vitest';
import { KERNEL_BINARY } from '../../../../app/portfolio/account/kernel-binary.ts';
import { compileKernel } from '../../../../scripts/compile-kernel.ts';

test('the committed binary is what its source compiles to', async () => {
  expect(KERNEL_BINARY === (await compileKernel()), 'Run `npm run kernel`.').toBe(true);
});
