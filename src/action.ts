import { run } from './action/run.ts'
import { Runner } from './github/runner.ts'

const runner = new Runner(process.env, (line) => process.stdout.write(`${line}\n`))

run(runner).then((exitCode) => {
  // Requests that a failed run no longer needs must not hold the job open.
  process.stdout.write('', () => process.exit(exitCode))
})
