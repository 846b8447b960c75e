import type { exportMethods } from '../../app/api/exports.ts';
import type { Handlers } from './context.ts';

export const exportHandlers: Handlers<typeof exportMethods> = {};
