/** Builds `marble-arena/netcode`: one JavaScript file and one declaration file for each source, comments included. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, root } from './install.js';

/** The sources leave extensions out, as a bundler allows. Node, and TypeScript under `nodenext`, need them. */
const withExtensions = (code) => code.replace(/(from |import |import\()(['"])(\.\.?\/[\w./-]+)\2/g, '$1$2$3.js$2');

export async function buildLibrary(folder) {
  const { default: ts } = await import('typescript');
  const rootDir = join(root, 'shared/netcode');
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile).config.compilerOptions,
      // With neither Node's types nor the DOM's, it cannot come to depend on either.
      lib: ['ES2023'],
      types: [],
      noEmit: false,
      noEmitOnError: true,
      declaration: true,
      rootDir,
      outDir: folder,
    },
    root,
  );
  rmSync(folder, { recursive: true, force: true });
  const { diagnostics } = ts.createProgram([join(rootDir, 'index.ts')], options).emit(undefined, (path, code) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, withExtensions(code));
  });
  if (diagnostics.length > 0) {
    fail(`the library does not compile\n${ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))}`);
  }
}
