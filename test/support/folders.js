import { execFileSync, spawnSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const projectFile = (path) => readFileSync(join(ROOT, path), 'utf8')

/** No GitHub, proxy or colour setting of the machine reaches a child process. */
export const PLAIN_ENV = { PATH: process.env.PATH }

const made = []

export function removeFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true })
}

/** A value is text, bytes or `{ symlink: target }`. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const full = join(folder, path)
    mkdirSync(dirname(full), { recursive: true })
    if (content.symlink) symlinkSync(content.symlink, full)
    else writeFileSync(full, content)
  }
}

export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mpe-gate-test-')))
  made.push(folder)
  writeFiles(folder, files)
  return folder
}

export function git(folder, args, input) {
  const settings = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  const options = { cwd: folder, input, env: PLAIN_ENV, maxBuffer: 1 << 30, stdio: 'pipe' }
  return execFileSync('git', [...settings, ...args], options)
}

export function commitAll(folder) {
  git(folder, ['init', '--quiet', '--initial-branch=main'])
  git(folder, ['add', '--all'])
  git(folder, ['commit', '--quiet', '--message=change'])
  return git(folder, ['rev-parse', 'HEAD']).toString().trim()
}

/** Runs the built command. */
export function cli(cwd, args, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...PLAIN_ENV, ...env }, maxBuffer: 1 << 30 }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, 'dist/cli.js'), ...args],
    options,
  )
  return { exitCode: status, stdout, stderr }
}

export function checkAsJson(cwd, ...args) {
  const { exitCode, stdout } = cli(cwd, ['check', '--format', 'json', ...args])
  return { exitCode, ...JSON.parse(stdout) }
}
