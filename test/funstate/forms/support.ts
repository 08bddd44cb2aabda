import * as v from 'valibot'
import { z } from 'zod'

export const empty = {
  email: '',
  password: '',
  confirm: '',
  address: { city: '' },
  tags: [] as string[],
  lines: [] as { id: number; text: string }[],
}

export const filled = {
  ...empty,
  email: ' Ada@Example.org ',
  password: 'secret',
  confirm: 'secret',
  address: { city: 'Bath' },
}

const zod = z
  .object({
    email: z.string().trim().toLowerCase().includes('@', 'No address'),
    password: z.string().min(1, 'Required'),
    confirm: z.string(),
    address: z.object({ city: z.string().min(1, 'Required') }),
    tags: z.array(z.string().min(1, 'Required')).max(3, 'Too many'),
    lines: z.array(z.object({ id: z.number(), text: z.string().min(1, 'Required') })),
  })
  .refine(({ password, confirm }) => password === confirm, { path: ['confirm'], error: 'Differs' })

const required = v.pipe(v.string(), v.nonEmpty('Required'))
const valibot = v.pipe(
  v.object({
    email: v.pipe(v.string(), v.trim(), v.toLowerCase(), v.includes('@', 'No address')),
    password: required,
    confirm: v.string(),
    address: v.object({ city: required }),
    tags: v.pipe(v.array(required), v.maxLength(3, 'Too many')),
    lines: v.array(v.object({ id: v.number(), text: required })),
  }),
  v.forward(
    v.check(({ password, confirm }) => password === confirm, 'Differs'),
    ['confirm'],
  ),
)

export const schemas = { zod, valibot }

/** A schema that answers when the test says so. `asked` has each question, with `answer` and `fail`. */
export function slowSchema() {
  const asked = []
  const validate = (value) =>
    new Promise((resolve, fail) => {
      asked.push({
        value,
        fail: (error) => (fail(error), tick()),
        answer: (...issues) => (resolve(issues.length ? { issues } : { value }), tick()),
      })
    })
  return { asked, schema: { '~standard': { validate } } }
}

export const tick = () => new Promise((resolve) => setTimeout(resolve))

export function deferred() {
  let resolve, reject
  const promise = new Promise((...settle) => ([resolve, reject] = settle))
  return { promise, resolve, reject }
}
