import type { FieldPath } from '../errors.ts';
import { formatCount } from '../format.ts';
import { matrixFault } from '../linalg/matrix-file.ts';
import { aviSchema, type AviFile } from '../dense-avi/problem/avi-file.ts';
import { oversizedFigure } from '../parsing/figures.ts';
import { checkHeader } from '../parsing/header.ts';
import { parseWith } from '../parsing/parse-with.ts';
import { faultAt, refuse, type Fault } from '../parsing/wording.ts';

function sizeFault(avi: AviFile): Fault | undefined {
  const size = avi.lower.vector.length;
  const reason = `lower.vector sets the number of variables to ${size}.`;
  for (const level of ['lower', 'upper'] as const) {
    const fault = matrixFault(avi[level].matrix, size);
    if (fault) return faultAt(avi, [level, 'matrix'], `${fault}. ${reason}`);
  }
  const lists: [FieldPath, unknown[] | null | undefined][] = [
    [['upper', 'vector'], avi.upper.vector],
    [['min'], avi.min],
    [['max'], avi.max],
    [['start'], avi.start],
    ...(avi.rows ?? []).map((row, at): [FieldPath, number[]] => [['rows', at, 'coefficients'], row.coefficients]),
  ];
  for (const [path, list] of lists) {
    if (!list || list.length === size) continue;
    return faultAt(avi, path, `has ${formatCount(list.length, 'entry', 'entries')}; it needs ${size}. ${reason}`);
  }
  return undefined;
}

export function parseAvi(value: unknown): AviFile {
  checkHeader(value, ['equipoise-avi']);
  const avi = parseWith(aviSchema, value);
  const fault = sizeFault(avi) ?? oversizedFigure(avi);
  return fault ? refuse(fault) : avi;
}
