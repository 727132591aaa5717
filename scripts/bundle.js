// Builds dist/, or the folder given as the first argument. The same sources give the same bytes.
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { bundleCommand } from './bundle-command.js'
import { VIRTUAL_MODULES } from './validators.js'

const outdir = process.argv[2] ?? 'dist'
const packageAt = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

const validators = {
  name: 'validators',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: 'virtual' }))
    onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({
      contents: VIRTUAL_MODULES[path](),
    }))
  },
}

const SHARED = {
  outdir,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minify: true,
  lineLimit: 500,
  legalComments: 'none',
  metafile: true,
  // The ES-module builds of these two can be tree-shaken and need no `require`.
  alias: {
    yaml: './node_modules/yaml/browser/index.js',
    'jsonc-parser': './node_modules/jsonc-parser/lib/esm/main.js',
  },
  define: { PACKAGE_VERSION: JSON.stringify(packageAt('.').version) },
  plugins: [validators],
}

const bundle = (options) => build({ ...SHARED, ...options })

const packagesIn = ({ metafile }) =>
  Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  )

async function bundleLibrary() {
  const entryPoints = { library: 'src/index.ts' }
  await bundle({ entryPoints, outExtension: { '.js': '.cjs' } })
  const result = await bundle({ entryPoints, format: 'esm', outExtension: { '.js': '.mjs' } })
  // Programs import this path too. Node finds its names only in a file as plain as this.
  const [{ exports: names }] = Object.values(result.metafile.outputs)
  const forwarding = `const { ${names} } = require('./library.cjs')\nmodule.exports = { ${names} }\n`
  writeFileSync(join(outdir, 'library.js'), forwarding)
  return result
}

function licenceOf(folder) {
  const { name, version, license } = packageAt(folder)
  const file = readdirSync(folder)
    .sort()
    .find((it) => /^licen[cs]e/i.test(it))
  if (!file) throw new Error(`${name} has no licence file to ship`)
  const text = readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim()
  return `${name} ${version} (${license})\n\n${text}\n`
}

/** Only the public types ship; nothing else is reachable from them. */
function writeTypes() {
  const scratch = mkdtempSync(join(tmpdir(), 'mpe-gate-types-'))
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', scratch]
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], {
    stdio: 'inherit',
  })
  for (const file of ['index.d.ts', 'report/json-shape.d.ts']) {
    cpSync(join(scratch, file), join(outdir, 'types', file))
  }
  rmSync(scratch, { recursive: true })
}

rmSync(outdir, { recursive: true, force: true })
mkdirSync(outdir, { recursive: true })
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n')
const results = await Promise.all([
  bundleLibrary(),
  bundleCommand(bundle, SHARED),
  bundle({ entryPoints: { index: 'src/action.ts' } }),
])
// The validators are code that Ajv generated.
const folders = [...new Set([...results.flatMap(packagesIn), 'node_modules/ajv'])].sort()
writeFileSync(join(outdir, 'licenses.txt'), folders.map(licenceOf).join(`\n${'-'.repeat(80)}\n\n`))
writeTypes()
