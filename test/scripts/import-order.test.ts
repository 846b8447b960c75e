import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { scratchFolder } from '../support/folders.ts';

/** Lints a project of these files under the real configuration. */
async function faultsIn(files: Record<string, string>): Promise<string[]> {
  const cwd = scratchFolder();
  for (const [path, code] of Object.entries({ 'package.json': '{}', ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), path.endsWith('.vue') ? `<script setup lang="ts">\n${code}\n</script>\n` : code);
  }
  const results = await new ESLint({ cwd, overrideConfigFile: installedPath('eslint.config.js') }).lintFiles('.');
  return results
    .flatMap(({ filePath, messages }) =>
      messages
        .filter(({ ruleId, fatal }) => fatal || ruleId === 'project/import-order')
        .map(({ messageId }) => `${relative(cwd, filePath).replaceAll(sep, '/')}: ${messageId}`),
    )
    .sort();
}

test('imports of earlier folders, and of a subfolder one way, pass', async () => {
  const faults = await faultsIn({
    'app/errors.ts': '',
    'app/solver/solve.ts': "import '../errors.ts';\nimport './game/a.ts';\nimport './game/b.ts';",
    'app/solver/game/a.ts': "import './b.ts';",
    'app/solver/game/b.ts': '',
    'renderer/App.vue': "import './kit/index.ts';\nimport '../app/errors.ts';",
  });
  expect(faults).toEqual([]);
});

test.each([
  ['app/linalg/a.ts', "import type { Run } from '../run/run.ts';"],
  ['app/errors.ts', "export * from './linalg/vector.ts';"],
  ['main/store/a.ts', "await import('../cli/solve.ts');"],
  ['renderer/kit/DataTable.vue', "import {\n  useRuns,\n} from '../stores/runs.ts';"],
  ['renderer/composables/query.ts', "import '../stores/runs.ts';"],
])('%s may not import a later folder', async (file, code) => {
  expect(await faultsIn({ [file]: code })).toEqual([`${file}: later`]);
});

test('a folder without a place in the order is an error', async () => {
  expect(await faultsIn({ 'app/misc/a.ts': '' })).toEqual(['app/misc/a.ts: unlisted']);
});

test('a cycle is reported in each of its files, through components and types', async () => {
  const faults = await faultsIn({
    'renderer/views/a.ts': "import './TheView.vue';",
    'renderer/views/TheView.vue': "import type { B } from './b.ts';",
    'renderer/views/b.ts': "import './a.ts';",
    'renderer/views/outside.ts': "import './a.ts';",
  });
  expect(faults).toEqual(['TheView.vue', 'a.ts', 'b.ts'].map((name) => `renderer/views/${name}: cycle`));
});

test('subfolders may not import each other, even without a cycle of files', async () => {
  const faults = await faultsIn({
    'renderer/views/one/deep/TheView.vue': "import '../../two/leaf.ts';",
    'renderer/views/two/a.ts': "import '../one/leaf.ts';",
    'renderer/views/two/leaf.ts': '',
    'renderer/views/one/leaf.ts': '',
  });
  expect(faults).toEqual(['renderer/views/one/deep/TheView.vue: mutual', 'renderer/views/two/a.ts: mutual']);
});

test('loose files count as one folder against a subfolder', async () => {
  const faults = await faultsIn({
    'main/worker/entry.ts': "import './tasks/leaf.ts';",
    'main/worker/tasks/a.ts': "import '../leaf.ts';",
    'main/worker/tasks/leaf.ts': '',
    'main/worker/leaf.ts': '',
  });
  expect(faults).toEqual(['main/worker/entry.ts: mutual', 'main/worker/tasks/a.ts: mutual']);
});
