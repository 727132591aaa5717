import { createServer } from 'node:http'
import { Repository } from './repository.js'

export const BOT = 'github-actions[bot]'
const URL_FIELD = 'https://example.invalid/'
const DATE = '2026-01-01T00:00:00Z'

/**
 * The part of GitHub's API that the action uses, on loopback, under an Enterprise Server path.
 * Replies follow GitHub's OpenAPI description; users, pull requests and comparisons are abridged.
 */
export class FakeGitHub {
  repository = new Repository()
  comments = []
  /** "METHOD /path", without the repository's prefix. */
  requests = []
  /** The longest chain of requests that each began after the one before had been answered. */
  roundTrips = 0
  mostInFlight = 0
  login = BOT
  pull = {}
  maxTreeEntries = Infinity
  latencyMs = 0
  #faults = []
  #inFlight = 0
  #answeredDepth = 0
  #nextId = 1
  #server = createServer((request, response) => this.#serve(request, response))

  async start() {
    await new Promise((resolve) => this.#server.listen(0, '127.0.0.1', resolve))
    this.url = `http://127.0.0.1:${this.#server.address().port}/api/v3`
    return this
  }

  stop() {
    this.#server.closeAllConnections()
    this.#server.close()
  }

  resetCounts() {
    this.requests = []
    this.roundTrips = this.mostInFlight = this.#answeredDepth = 0
  }

  /** Answers matching requests with `{ status, message, headers }`, `{ body }`, 'cut' or 'hang'. */
  fail(pattern, fault, times = Infinity) {
    this.#faults.push({ pattern, fault, times })
  }

  addComment(login, body) {
    const id = this.#nextId++
    const urls = { url: URL_FIELD, html_url: URL_FIELD, issue_url: URL_FIELD }
    const user = { login, type: login.endsWith('[bot]') ? 'Bot' : 'User' }
    this.comments.push({
      id,
      node_id: `IC_${id}`,
      ...urls,
      body,
      user,
      created_at: DATE,
      updated_at: DATE,
    })
    return this.comments.at(-1)
  }

  get writes() {
    return this.requests.filter((it) => !/^GET|graphql/.test(it))
  }

  async #serve(request, response) {
    const depth = this.#answeredDepth + 1
    this.roundTrips = Math.max(this.roundTrips, depth)
    this.mostInFlight = Math.max(this.mostInFlight, ++this.#inFlight)
    const url = new URL(request.url, this.url)
    const route = `${request.method} ${decodeURIComponent(url.pathname).replace(/^\/api(\/v3)?(\/repos\/acme\/radio)?/, '')}`
    this.requests.push(route)
    const input = JSON.parse(Buffer.concat(await request.toArray()).toString() || '{}')
    await new Promise((resolve) => setTimeout(resolve, this.latencyMs))
    this.#inFlight--
    this.#answeredDepth = Math.max(this.#answeredDepth, depth)

    const { fault } = this.#faults.find((it) => it.pattern.test(route) && it.times-- > 0) ?? {}
    if (fault === 'hang') return
    const reply = fault && fault !== 'cut' ? fault : this.#route(route, url.searchParams, input)
    const { status = 200, message, headers, body = { message } } = reply
    const text = status === 204 ? '' : JSON.stringify(body)
    response.writeHead(status, {
      'content-type': 'application/json',
      'content-length': Buffer.byteLength(text),
      ...headers,
    })
    if (fault === 'cut') response.write(text.slice(0, text.length / 2), () => response.destroy())
    else response.end(text)
  }

  #route(route, query, input) {
    const routes = [
      [/^GET \/git\/commits\/(\w+)$/, (sha) => this.#commit(sha)],
      [/^GET \/git\/trees\/(\w+)$/, (sha) => this.#tree(sha, query.has('recursive'))],
      [/^GET \/git\/blobs\/(\w+)$/, (sha) => this.#blob(sha)],
      [/^GET \/pulls\/7$/, () => ({ body: this.pull })],
      [/^GET \/compare\/main\.\.\.(\w+)$/, (sha) => this.#compare(sha)],
      [/^GET \/issues\/7\/comments$/, () => this.#commentPage(query)],
      [
        /^POST \/issues\/7\/comments$/,
        () => ({ status: 201, body: this.addComment(this.login, input.body) }),
      ],
      [
        /^PATCH \/issues\/comments\/(\d+)$/,
        (id) => ({ body: Object.assign(this.#comment(id), input) }),
      ],
      [/^DELETE \/issues\/comments\/(\d+)$/, (id) => this.#delete(id)],
      [
        /^GET \/user$/,
        () =>
          this.login.endsWith('[bot]')
            ? { status: 403, message: 'Resource not accessible by integration' }
            : { body: { login: this.login } },
      ],
      [/^POST \/graphql$/, () => this.#graphql(input.query)],
    ]
    if (Buffer.byteLength(input.body ?? '') > 65_536)
      return { status: 422, message: 'Body is too long' }
    const [pattern, handle] = routes.find(([it]) => it.test(route)) ?? []
    try {
      return handle(pattern.exec(route)[1])
    } catch {
      return { status: 404, message: 'Not Found' }
    }
  }

  #text = (...args) =>
    this.repository
      .git(...args)
      .toString()
      .trim()

  #comment = (id) => this.comments.find((it) => it.id === Number(id))

  #commit(sha) {
    const [tree, ...parents] = this.#text('show', '--no-patch', '--format=%T %P', sha).split(' ')
    const reference = (id) => ({ sha: id, url: URL_FIELD, html_url: URL_FIELD })
    const person = { name: 'Test', email: 'test@example.com', date: DATE }
    const verification = {
      verified: false,
      reason: 'unsigned',
      signature: null,
      payload: null,
      verified_at: null,
    }
    const details = { node_id: 'C_1', author: person, committer: person, message: '', verification }
    return {
      body: {
        ...reference(sha),
        ...details,
        tree: reference(tree),
        parents: parents.map(reference),
      },
    }
  }

  #tree(sha, isRecursive) {
    const records = this.repository.git(
      'ls-tree',
      '-z',
      '-l',
      ...(isRecursive ? ['-r', '-t'] : []),
      sha,
    )
    const tree = [...records.toString().matchAll(/(\d+) (\w+) (\w+) +(\S+)\t([^\0]*)\0/g)].map(
      ([, mode, type, id, size, path]) => ({
        path,
        mode,
        type,
        sha: id,
        ...(type === 'blob' && { size: Number(size) }),
      }),
    )
    const truncated = tree.length > this.maxTreeEntries
    return { body: { sha, url: URL_FIELD, truncated, tree: tree.slice(0, this.maxTreeEntries) } }
  }

  #blob(sha) {
    const bytes = this.repository.git('cat-file', 'blob', sha)
    const content = bytes.toString('base64').replace(/.{60}/g, '$&\n')
    return {
      body: {
        sha,
        node_id: 'B_1',
        url: URL_FIELD,
        size: bytes.length,
        encoding: 'base64',
        content,
      },
    }
  }

  #compare(headSha) {
    const { sha } = this.pull.base
    return {
      body: {
        base_commit: { sha },
        merge_base_commit: { sha: this.#text('merge-base', sha, headSha) },
      },
    }
  }

  #commentPage(query) {
    const [page, size] = [
      Number(query.get('page') ?? 1),
      Math.min(100, query.get('per_page') ?? 30),
    ]
    const next = `<${this.url}/repos/acme/radio/issues/7/comments?page=${page + 1}>; rel="next"`
    const headers = this.comments.length > page * size ? { link: next } : {}
    return { headers, body: this.comments.slice((page - 1) * size, page * size) }
  }

  #delete(id) {
    this.comments = this.comments.filter((it) => it !== this.#comment(id))
    return { status: 204 }
  }

  #graphql(query) {
    const blobs = [...query.matchAll(/(\w+): object\(oid: "(\w+)"\)/g)].map(([, alias, sha]) => [
      alias,
      { text: this.repository.git('cat-file', 'blob', sha).toString() },
    ])
    const data = query.includes('viewer')
      ? {
          viewer: { login: this.login },
          repository: { pullRequest: { headRefOid: this.pull.head.sha } },
        }
      : { repository: Object.fromEntries(blobs) }
    return { body: { data } }
  }
}
