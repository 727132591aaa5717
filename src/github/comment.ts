import { type Client, causeOf, isRefusal, statusOf } from './client.ts'
import type { PullRequest } from './event.ts'

/** Safe under both readings of GitHub's limit: 65,536 characters, or 262,144 bytes. */
const MAX_COMMENT_BYTES = 65_000
const DEFAULT_AUTHOR = 'github-actions[bot]'

interface Comment {
  id: number
  body: string
  author: string | undefined
}

/** The one comment that a key has on a pull request. */
export class StickyComment {
  private readonly client: Client
  private readonly pull: PullRequest
  private readonly marker: string
  private readonly marked: Promise<Comment[]>

  /** Starts looking for the old comment at once, so that the search costs no extra wait. */
  constructor(client: Client, pull: PullRequest, key: string) {
    this.client = client
    this.pull = pull
    this.marker = `<!-- mpe-gate:${encodeURIComponent(key).replaceAll('--', '-%2D')} -->`
    this.marked = this.findMarked()
    this.marked.catch(() => {})
  }

  /**
   * Brings the comment up to date, and posts one if `mayCreate`. Gives a warning if that failed:
   * the verdict never depends on the comment.
   */
  async publish(
    render: (maxBytes: number) => string,
    mayCreate: boolean,
  ): Promise<string | undefined> {
    try {
      const marked = await this.marked
      if (marked.length === 0 && !mayCreate) return undefined
      const body = `${this.marker}\n${render(MAX_COMMENT_BYTES - Buffer.byteLength(this.marker) - 1)}`
      await this.write(body, marked, mayCreate)
      return undefined
    } catch (error) {
      const remedy = isRefusal(error)
        ? ' The token cannot write: forks and Dependabot get a read-only one, and other runs need ' +
          '`pull-requests: write`.'
        : ''
      return `The comment was not posted: ${causeOf(error)}.${remedy} The job summary has the results.`
    }
  }

  private async write(body: string, marked: readonly Comment[], mayCreate: boolean): Promise<void> {
    const { octokit, repository } = this.client
    const known =
      marked.length > 0 ? await this.askIdentityAndHead() : { login: '', headSha: undefined }
    const [own, ...duplicates] = marked.filter(({ author }) => author === known.login)
    const isCurrent = own ? own.body.replaceAll('\r\n', '\n').trim() === body.trim() : !mayCreate
    if (isCurrent && duplicates.length === 0) return
    // A newer run speaks for a newer head. If the head is unknown, the footer's commit must do.
    const headSha = known.headSha ?? (await this.currentHead().catch(() => this.pull.headSha))
    if (headSha !== this.pull.headSha) return

    const { issues } = octokit.rest
    // A create that timed out may have happened, so it is not sent twice.
    const create = () =>
      issues.createComment({
        ...repository,
        issue_number: this.pull.number,
        body,
        request: { retries: 0 },
      })
    if (!isCurrent && !own) await create()
    if (!isCurrent && own) {
      await issues.updateComment({ ...repository, comment_id: own.id, body }).catch((error) => {
        if (statusOf(error) !== 404) throw error
        return mayCreate ? create() : undefined
      })
    }
    for (const { id } of duplicates) {
      await issues.deleteComment({ ...repository, comment_id: id }).catch((error) => {
        if (statusOf(error) !== 404) throw error
      })
    }
  }

  /** Pages by hand, because Octokit's helper turns some failures into an empty list. */
  private async findMarked(): Promise<Comment[]> {
    const { octokit, repository } = this.client
    const marked: Comment[] = []
    for (let page = 1, hasMore = true; hasMore; page++) {
      const { data, headers } = await octokit.rest.issues.listComments({
        ...repository,
        issue_number: this.pull.number,
        per_page: 100,
        page,
      })
      for (const { id, body = '', user } of data) {
        if (body.split(/\r?\n/, 1)[0] === this.marker)
          marked.push({ id, body, author: user?.login })
      }
      hasMore = data.length > 0 && /rel="next"/.test(headers.link ?? '')
    }
    return marked
  }

  /** Only GraphQL identifies an app's token; `GET /user` refuses it. */
  private async askIdentityAndHead(): Promise<{ login: string; headSha: string | undefined }> {
    const { octokit, repository } = this.client
    const reply = await octokit
      .graphql<{
        viewer?: { login?: string }
        repository?: { pullRequest?: { headRefOid?: string } }
      }>(
        `query($owner: String!, $repo: String!, $number: Int!) {
          viewer { login }
          repository(owner: $owner, name: $repo) { pullRequest(number: $number) { headRefOid } }
        }`,
        { ...repository, number: this.pull.number },
      )
      .catch(() => undefined)
    const login = reply?.viewer?.login ?? (await this.userLogin())
    return { login, headSha: reply?.repository?.pullRequest?.headRefOid }
  }

  private async userLogin(): Promise<string> {
    try {
      return (await this.client.octokit.rest.users.getAuthenticated()).data.login
    } catch (error) {
      if (isRefusal(error)) return DEFAULT_AUTHOR
      throw error
    }
  }

  private async currentHead(): Promise<string> {
    const { octokit, repository } = this.client
    const { data } = await octokit.rest.pulls.get({ ...repository, pull_number: this.pull.number })
    return data.head.sha
  }
}
