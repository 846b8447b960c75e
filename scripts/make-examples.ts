import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { EXAMPLES } from './examples/index.ts';

for (const [name, make] of Object.entries(EXAMPLES)) {
  const text = await format(JSON.stringify(make()), { parser: 'json', printWidth: 120 });
  writeFileSync(new URL(`../resources/examples/${name}`, import.meta.url), text);
}
