import { copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { build as bundle, type BuildOptions, type Plugin } from 'esbuild';
import { build as bundlePages, type Rolldown } from 'vite';
import { installedPath } from '../main/installation.ts';
import { thirdPartyNotices } from './notices.ts';

const GLPK_WASM = 'new URL("glpk.wasm",import.meta.url).href';

/** glpk.js reads its WebAssembly by URL, and older Electrons look inside an asar archive only when given a path. */
const glpkByPath: Plugin = {
  name: 'glpk-by-path',
  setup(build) {
    build.onLoad({ filter: /glpk\.js[\\/]dist[\\/]glpk\.js$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      if (!source.includes(GLPK_WASM)) throw new Error('glpk.js has changed how it finds glpk.wasm.');
      const patched = source.replace(GLPK_WASM, `fileURLToPath(${GLPK_WASM})`);
      return { contents: `import { fileURLToPath } from 'node:url';\n${patched}` };
    });
  },
};

/** CommonJS bundles cannot be split, so the largest library gets a bundle of its own, which few workers ever load. */
const sheetJsApart: Plugin = {
  name: 'sheetjs-apart',
  setup(build) {
    build.onResolve({ filter: /^@e965\/xlsx$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './sheetjs.cjs', external: true },
    );
  },
};

/** Gives the files that went into the bundle. */
async function bundleForNode(folder: string, options: BuildOptions): Promise<string[]> {
  const outdir = installedPath('out', folder);
  const { metafile } = await bundle({
    absWorkingDir: installedPath(),
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node18',
    external: ['electron', 'better-sqlite3'],
    minifyWhitespace: true,
    plugins: [glpkByPath],
    ...options,
    metafile: true,
  });
  await copyFile(installedPath('node_modules', 'glpk.js', 'dist', 'glpk.wasm'), join(outdir, 'glpk.wasm'));
  return Object.keys(metafile.inputs);
}

async function bundleInterface(): Promise<string[]> {
  const { output } = (await bundlePages({
    configFile: false,
    root: installedPath('renderer'),
    plugins: [vue()],
    logLevel: 'warn',
    build: {
      outDir: installedPath('out', 'renderer'),
      emptyOutDir: true,
      target: 'chrome114',
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2_000,
    },
  })) as Rolldown.RolldownOutput;
  return output.flatMap((file) =>
    file.type === 'chunk' ? file.moduleIds : file.originalFileNames.map((name) => join('renderer', name)),
  );
}

/** CommonJS, because a sandboxed preload cannot be a module, nor can anything in an older Electron's archive. */
const commonJs: BuildOptions = {
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
};

await rm(installedPath('out'), { recursive: true, force: true });

const bundledFiles = await Promise.all([
  bundleForNode('main', {
    ...commonJs,
    entryPoints: {
      electron: 'main/desktop/electron.ts',
      worker: 'main/worker/entry.ts',
      thread: 'main/threads/entry.ts',
      sheetjs: '@e965/xlsx',
    },
    plugins: [glpkByPath, sheetJsApart],
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  }),
  bundleForNode('main', { ...commonJs, entryPoints: { preload: 'main/desktop/preload.ts' } }),
  // The command line is split into modules, so that each command loads only its own code.
  bundleForNode('cli', {
    entryPoints: ['main/cli/equipoise.ts'],
    format: 'esm',
    splitting: true,
    banner: {
      js: `import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);`,
    },
  }),
  bundleInterface(),
]);

await writeFile(installedPath('out', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(bundledFiles.flat()));
