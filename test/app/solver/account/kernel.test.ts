import { expect, test } from 'vitest';
import { KERNEL_BINARY } from '../../../../app/solver/account/kernel-binary.ts';
import { isOutOfMemory, Kernel } from '../../../../app/solver/account/kernel.ts';
import { buildGame } from '../../../../app/solver/game/game.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import { compileKernel } from '../../../../scripts/compile-kernel.ts';
import { oneAsset } from '../../../support/small-scenarios.ts';

test('the committed binary is what its source compiles to', async () => {
  expect(KERNEL_BINARY === (await compileKernel()), 'Run `npm run kernel`.').toBe(true);
});

test('a request for too much memory is recognised', () => {
  const { calls } = new Kernel(buildGame(buildModel(oneAsset({})), 'equilibrium').sets);
  expect(() => calls.newVector(2 ** 28)).toThrow(expect.toSatisfy(isOutOfMemory));
});
