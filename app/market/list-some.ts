export { listSome } from '../lists.ts';
