// Compiles the account solvers to WebAssembly. The result is committed as a module, so that the source runs without a
// build in every host; a test checks that it is current.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

const FLAGS = '-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort='.split(' ');
/** 3.5 GB in pages. Nearer to 4 GB, the allocator's 32-bit addresses could wrap. */
const MOST_MEMORY = ['--maximumMemory', '57344'];

/** The binary in base 64. */
export async function compileKernel(...moreFlags: string[]): Promise<string> {
  let binary = '';
  const { error, stderr } = await asc.main(
    [
      'index.ts',
      '--baseDir',
      inProject('app/solver/kernel'),
      '--outFile',
      'kernel.wasm',
      ...FLAGS,
      ...MOST_MEMORY,
      ...moreFlags,
    ],
    { writeFile: (_, content) => void (binary = Buffer.from(content).toString('base64')) },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

if (import.meta.main) {
  const binary = await compileKernel(...process.argv.slice(2));
  writeFileSync(
    inProject('app/solver/account/kernel-binary.ts'),
    `// Made from ../kernel by \`npm run kernel\`.\nexport const KERNEL_BINARY =\n  '${binary}';\n`,
  );
}
