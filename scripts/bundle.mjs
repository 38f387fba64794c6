// Joins the ES modules into a few CommonJS files, which Node loads several times faster than hundreds of small ones.
// Each module goes into exactly one file, so all entry points share one copy of every class. Nothing is minified.
import { copyFileSync, readFileSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { rollup } from 'rollup';

/** It is CommonJS already, and loads these two modules by their paths. */
const PEER_LOADER = 'src/integrations/nestjs/models/optional-peer.cjs';
const LOADED_BY_PATH = ['src/core/errors/index', 'src/integrations/nestjs/models/class-transformer-bridge'];

/** One wider character would make V8 hold, and scan, a whole file at two bytes a character. */
const asciiOnly = {
  name: 'ascii-only',
  renderChunk: (code) => code.replace(/[^\0-~]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`),
};

/** Writes the bundles into `dist/cjs`, from the modules in `dist/esm`. */
export async function bundle(root) {
  const [esm, cjs] = [join(root, 'dist/esm'), join(root, 'dist/cjs')];
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const entries = Object.values(exports).flatMap(({ module }) => module?.replace(/^\.\/dist\/esm\/|\.js$/g, '') ?? []);
  const pathOf = (id) => relative(esm, id).replaceAll('\\', '/');

  const modules = await rollup({
    input: Object.fromEntries([...entries, ...LOADED_BY_PATH].map((name) => [name, join(esm, `${name}.js`)])),
    external: (id) => (!id.startsWith('.') && !isAbsolute(id)) || id.endsWith('.cjs'),
    treeshake: false,
    plugins: [asciiOnly],
    onwarn(warning) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
    },
  });
  await modules.write({
    dir: cjs,
    format: 'cjs',
    esModule: true,
    interop: 'auto',
    generatedCode: { preset: 'es2015', symbols: false },
    // Node finds the names of a CommonJS module by its text, and knows plain assignments best.
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    chunkFileNames: 'shared/[name].js',
    manualChunks: (id) => /^(?:src\/)?(core|annotations)\/(?!index\.js)/.exec(pathOf(id))?.[1],
  });
  await modules.close();
  copyFileSync(join(esm, PEER_LOADER), join(cjs, PEER_LOADER));
}
