import type { importMethods } from '../../app/api/imports.ts';
import type { Handlers } from './context.ts';

export const importHandlers: Handlers<typeof importMethods> = {};
