import type { Scenario } from '../portfolio/scenario.ts';
import type { AviFile } from '../vi/avi-file.ts';
import { checkHeader } from './header.ts';
import { readJson } from './json.ts';
import { parseAvi } from './parse-avi.ts';
import { parseScenario } from './parse-scenario.ts';

/** Reads and checks a scenario or a nested AVI; `format` tells which. */
export function readProblem(bytes: Uint8Array, name: string): Scenario | AviFile {
  const value = readJson(bytes, name);
  const format = checkHeader(value, ['equipoise-scenario', 'equipoise-avi']);
  return format === 'equipoise-avi' ? parseAvi(value) : parseScenario(value);
}
