/** What the build of the page does beyond bundling. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { normalizePath, type Plugin } from 'vite';

/** Compresses once, at build time, so that serving a page takes no time from the relay. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    writeBundle({ dir = '' }, bundle) {
      for (const name of Object.keys(bundle).filter((name) => /\.(html|js|css|svg)$/.test(name))) {
        const path = join(dir, name);
        const bytes = readFileSync(path);
        // A lower memory level makes shorter blocks, which suit a bundle of unlike parts.
        writeFileSync(`${path}.gz`, gzipSync(bytes, { level: 9, memLevel: 6 }));
        writeFileSync(`${path}.br`, brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }));
      }
    },
  };
}

/**
 * WebKit does not know a worker's entry as a module that it has already run. A chunk that imports it runs it again,
 * and the second copy takes over `onmessage`. So what the chunks share must lie outside the entry.
 */
export function runWorkersOnce(): Plugin {
  return {
    name: 'run-workers-once',
    // An entry that may gain no exports has nothing to be imported for. Vite overrides this among a worker's options.
    options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      for (const entry of chunks.filter(({ isEntry }) => isEntry)) {
        const importer = chunks.find((chunk) => [...chunk.imports, ...chunk.dynamicImports].includes(entry.fileName));
        if (importer) this.error(`${importer.fileName} imports its worker's entry, which WebKit would run twice.`);
      }
    },
  };
}

/**
 * Leaves out what colyseus.js brings and a room of bytes never runs. Its entry for browsers is CommonJS, which is kept
 * whole, so this takes its entry for `import`, which sheds the HTTP client and auth. The Schema decoder and the
 * MessagePack codec get stand-ins.
 */
export function trimColyseus(): Plugin {
  const files = new Map([
    ['colyseus.js', import.meta.resolve('colyseus.js')],
    ['@colyseus/schema', new URL('../client/net/worker/without-schema.ts', import.meta.url).href],
    ['@colyseus/msgpackr', new URL('../client/net/worker/without-msgpack.ts', import.meta.url).href],
  ]);
  return {
    name: 'trim-colyseus',
    enforce: 'pre',
    resolveId(name) {
      const file = files.get(name);
      return file && normalizePath(fileURLToPath(file));
    },
  };
}

/**
 * three is built as one module, so a class that only the editor uses would come with everybody's first visit. The editor
 * and three's own controls get these from their source files instead, which are given the rest of the built module.
 */
export function deferEditorsThree(): Plugin {
  const id = '\0three-for-the-editor';
  const files = ['core/Raycaster', 'extras/Controls', 'materials/LineBasicMaterial', 'math/Spherical', 'objects/Line'];
  const names = files.map((file) => basename(file));
  return {
    name: 'defer-editors-three',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^three$|^\.\.?\/.*\.js$/ },
      handler(name, importer = '') {
        if (name === 'three') return /\/client\/editor\/|\/three\/examples\/jsm\/controls\//.test(importer) ? id : null;
        // The built module has the maths functions only as one object.
        const isSource = [...names, 'MathUtils'].includes(basename(name, '.js'));
        return importer.includes('/three/src/') && !isSource ? this.resolve('three', importer) : null;
      },
    },
    load: {
      filter: { id: /three-for-the-editor$/ },
      handler: () =>
        [
          "export * from 'three';",
          ...files.map((file, i) => `export { ${names[i]} } from 'three/src/${file}.js';`),
        ].join('\n'),
    },
  };
}

/** A shader is text, so the minifier keeps its comments and indents. Lines stay where they are, for the source maps. */
export function trimShaders(): Plugin {
  return {
    name: 'trim-shaders',
    apply: 'build',
    enforce: 'pre',
    transform(code, id) {
      if (!id.includes('/client/render/') || !code.includes('/* glsl */')) return undefined;
      return { code: code.replace(/^ *(\/\/.*|\/\*\*.*\*\/$)?/gm, ''), map: null };
    },
  };
}

/** Puts client/start-guard.js in the page, where it asks for the guard. `leastBrowsers` are named to the player. */
export function guardStart(leastBrowsers: string): Plugin {
  return {
    name: 'guard-start',
    transformIndexHtml(html) {
      const source = readFileSync(new URL('../client/start-guard.js', import.meta.url), 'utf8');
      // Only whole lines of comment go, since a minifier might bring newer syntax in.
      const guard = source.replace(/^ *(\/\/|\/?\*).*\n/gm, '');
      const script = `<script>\n${guard.replace('%LEAST_BROWSERS%', leastBrowsers)}</script>`;
      return html.replace('<!-- start guard -->', () => script);
    },
  };
}
