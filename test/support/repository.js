import { git, makeFolder } from './folders.js'

/** A real git repository, to stand behind the fake API and to check out from. */
export class Repository {
  folder = makeFolder()
  #count = 0

  constructor() {
    git(this.folder, ['init', '--quiet', '--bare'])
  }

  git = (...args) => git(this.folder, args)

  /** Commits exactly these files: text, bytes, `{ symlink }` or `{ submodule }`. */
  commit(files, parents = []) {
    const branch = `refs/heads/c${this.#count++}`
    const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, '\n']
    const parts = [
      `commit ${branch}\ncommitter Test <test@example.com> 1700000000 +0000\n`,
      ...data(branch),
      ...parents.map((sha, at) => `${at === 0 ? 'from' : 'merge'} ${sha}\n`),
      'deleteall\n',
      ...Object.entries(files).flatMap(([path, content]) => {
        const name = JSON.stringify(path)
        if (content.submodule) return `M 160000 ${content.submodule} ${name}\n`
        return [
          `M ${content.symlink ? 120000 : 100644} inline ${name}\n`,
          ...data(content.symlink ?? content),
        ]
      }),
    ]
    git(this.folder, ['fast-import', '--quiet'], Buffer.concat(parts.map((it) => Buffer.from(it))))
    return this.git('rev-parse', branch).toString().trim()
  }

  /** Shallow, as actions/checkout makes it. */
  checkout(sha, { sparse, depth = 1 } = {}) {
    const folder = makeFolder()
    git(folder, ['init', '--quiet'])
    git(folder, ['fetch', '--quiet', `--depth=${depth}`, this.folder, sha])
    if (sparse) git(folder, ['sparse-checkout', 'set', sparse])
    git(folder, ['checkout', '--quiet', sha])
    return folder
  }
}
