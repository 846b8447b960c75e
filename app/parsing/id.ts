import { z } from 'zod';

/** The id of an asset or account. Ids are keys of JSON objects, where `__proto__` would be lost. */
export const idSchema = z
  .string()
  .min(1)
  .refine((id) => id !== '__proto__', 'cannot be "__proto__"; choose another id');
