export { sumOf } from '../collections.ts';
