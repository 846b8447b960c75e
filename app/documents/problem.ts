import type { Scenario } from '../scenario/scenario.ts';
import type { AviFile } from '../dense-avi/problem/avi-file.ts';
import { checkHeader } from '../parsing/header.ts';
import { readJson } from '../parsing/json.ts';
import { parseAvi } from './parse-avi.ts';
import { parseScenario } from './parse-scenario.ts';

/** Reads and checks a scenario or a nested AVI; `format` tells which. */
export function readProblem(bytes: Uint8Array, name: string): Scenario | AviFile {
  const value = readJson(bytes, name);
  const format = checkHeader(value, ['equipoise-scenario', 'equipoise-avi']);
  return format === 'equipoise-avi' ? parseAvi(value) : parseScenario(value);
}
