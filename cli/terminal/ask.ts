import type { PromptObject } from 'prompts'
import { Cancelled, CliError, UsageError } from '../errors.js'
import { colorful, colors, print } from './output.js'

interface Question<T> {
  message: string
  /** How to give the answer on the command line: `--store <store>`, or `<name>` for an argument. */
  flag: string
  /** The answer under `--yes` or with no terminal. Without one, the answer is required. */
  fallback?: T
}

interface Choice<T> {
  title: string
  value: T
  description?: string
}

export interface Ask {
  /** `check` throws a `CliError` for an answer that will not do, and the question is put again. */
  text(question: Question<string> & { check?: (answer: string) => unknown }): Promise<string>
  select<T>(question: Question<T> & { choices: Choice<T>[] }): Promise<T>
  multiselect<T>(question: Question<T[]> & { choices: Choice<T>[] }): Promise<T[]>
  confirm(question: Question<boolean>): Promise<boolean>
}

type Prompt = Omit<PromptObject, 'name' | 'message'>

async function prompt(message: string, options: Prompt): Promise<unknown> {
  // prompts colours through kleur, which knows this variable and not NO_COLOR.
  if (!colorful) process.env.NODE_DISABLE_COLORS = '1'
  const { default: prompts } = await import('prompts')
  // Escape ends some kinds of question as if it were an answer.
  let escaped = false
  const onState = (state: { exited?: boolean }): void => void (escaped ||= state.exited === true)
  const answers = await prompts({ ...options, name: 'answer', message, onState })
  if (escaped || !('answer' in answers)) throw new Cancelled()
  return answers.answer
}

/** Asks on a terminal. Anywhere else it takes the fallback or names the flag, and never waits. */
export function createAsk({ yes }: { yes?: boolean }): Ask {
  const interactive = !yes && process.stdin.isTTY && process.stdout.isTTY

  async function ask<T>(question: Question<T>, options: Prompt, hint = ''): Promise<T> {
    if (interactive) return (await prompt(question.message, options)) as T
    if (question.fallback !== undefined) return question.fallback
    throw new UsageError(`Missing ${question.flag}. ${question.message}${hint}`)
  }

  return {
    // Not prompts' own `validate`, which garbles a complaint that is wider than the terminal.
    async text({ check, ...question }) {
      for (;;) {
        const answer = await ask(question, { type: 'text', initial: question.fallback })
        try {
          check?.(answer)
          return answer
        } catch (error) {
          if (!interactive || !(error instanceof CliError)) throw error
          print(colors.red(`  ${error.message}`))
        }
      }
    },
    select: ({ choices, ...question }) =>
      ask(
        question,
        { type: 'select', choices },
        ` The choices are: ${choices.map(({ title }) => title).join(', ')}.`,
      ),
    multiselect: ({ choices, ...question }) =>
      ask(question, {
        type: 'multiselect',
        choices,
        instructions: false,
        hint: 'Space picks, Enter goes on',
      }),
    confirm: (question) => ask(question, { type: 'confirm', initial: question.fallback }),
  }
}
