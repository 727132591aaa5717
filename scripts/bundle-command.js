// Builds the command in parts, so that a run compiles only the code that it calls.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { transform } from 'esbuild'

/** What a plain check does without. Each is loaded at the first call of something that it exports. */
const PARTS = [
  'base/globs',
  'base/suggest',
  'command/init/init',
  'command/memory',
  'exposure/bands/spellings',
  'local/history',
  'report/html/render',
  'report/json',
  'report/markdown/render',
  'review/advice',
  'review/compare/compare',
  'review/missing-inputs',
  'review/unlinked/start-scan',
  'sheet/rows',
  'syntax/full-yaml',
  'syntax/json',
  'table/links/linker',
  'table/pins',
  'table/schema-errors',
]

const sourceOf = (part) => `./src/${part}.ts`
const fileOf = (part) => part.replaceAll('/', '-')

/** Takes a part's place in every import of it. */
function standInFor(part, names) {
  const forwarders = names.map(
    (name) => `export function ${name}(...args) {
      part ??= require('./${fileOf(part)}.js')
      return new.target ? new part.${name}(...args) : part.${name}(...args)
    }`,
  )
  return ['let part', ...forwarders].join('\n')
}

/**
 * esbuild makes a file for each set of parts that share some code, and each file costs time to load.
 * If every part imports all of the command, then what every check needs is one file.
 */
const entryOf = (part) => `import './src/command/main.ts'; export * from '${sourceOf(part)}'`

const inParts = (exportsByPart) => ({
  name: 'in-parts',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'entry' }))
    onResolve({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }))
    onResolve({ filter: /^\..*\.ts$/, namespace: 'file' }, ({ path, resolveDir }) => {
      const part = relative('src', join(resolveDir, path)).replaceAll(sep, '/').slice(0, -3)
      return PARTS.includes(part) ? { path: part, namespace: 'stand-in' } : undefined
    })
    onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({
      contents: entryOf(path),
      resolveDir: '.',
    }))
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: standInFor(path, exportsByPart.get(path)),
    }))
  },
})

async function exportsOf(part, bundle) {
  const { metafile } = await bundle({ entryPoints: [sourceOf(part)], format: 'esm', write: false })
  return [part, Object.values(metafile.outputs)[0].exports]
}

/** esbuild would export through two getters each, which slow the start and every later call. */
const withPlainExports = (text) =>
  text.replace(/\bexport\s*\{([^}]*)\};\s*$/, (_, list) => {
    const members = list.replace(/([\w$]+)\s+as\s+([\w$]+)/g, '$2:$1')
    return `module.exports={${members}};`
  })

/** esbuild splits only ES modules, and Node's loader for those adds a quarter to its own start. */
async function writeAsCommonJs({ path, text }, { platform, target, minify, lineLimit }) {
  const { code } = await transform(withPlainExports(text), {
    platform,
    target,
    minify,
    lineLimit,
    format: 'cjs',
    banner: "'use strict';",
  })
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, code)
}

function requireOnlyFunctions(part, outdir) {
  const exported = createRequire(import.meta.url)(resolve(outdir, 'cli', `${fileOf(part)}.js`))
  const [name] = Object.entries(exported).find(([, value]) => typeof value !== 'function') ?? []
  if (name) throw new Error(`${sourceOf(part)} is a part, and cannot export the value ${name}`)
}

/** `bundle` runs esbuild with `shared` and the options given. */
export async function bundleCommand(bundle, shared) {
  const exportsByPart = new Map(await Promise.all(PARTS.map((part) => exportsOf(part, bundle))))
  const result = await bundle({
    entryPoints: {
      cli: 'src/cli.ts',
      ...Object.fromEntries(PARTS.map((part) => [`cli/${fileOf(part)}`, `part:${part}`])),
    },
    format: 'esm',
    splitting: true,
    chunkNames: 'cli/shared-[hash]',
    plugins: [...shared.plugins, inParts(exportsByPart)],
    write: false,
  })
  for (const file of result.outputFiles) await writeAsCommonJs(file, shared)
  for (const part of PARTS) requireOnlyFunctions(part, shared.outdir)
  chmodSync(join(shared.outdir, 'cli.js'), 0o755)
  return result
}
