import * as v from 'valibot'
import { z } from 'zod'

/** A name with "slow" in it is taken, and the answer is late. */
async function isFree(name: string) {
  const isSlow = name.includes('slow')
  await new Promise((resolve) => setTimeout(resolve, isSlow ? 300 : 0))
  return !isSlow
}

const zod = z.object({
  name: z.string().trim().min(1, 'Enter a name').refine(isFree, 'This name is taken'),
  seats: z.number('Enter a number'),
  plan: z.enum(['free', 'paid'], 'Choose a plan'),
  guests: z.array(z.string().min(1, 'Name the guest')),
  agreed: z.literal(true, 'Agree to the terms'),
})

const valibot = v.objectAsync({
  name: v.pipeAsync(
    v.string(),
    v.trim(),
    v.nonEmpty('Enter a name'),
    v.checkAsync(isFree, 'This name is taken'),
  ),
  seats: v.number('Enter a number'),
  plan: v.picklist(['free', 'paid'], 'Choose a plan'),
  guests: v.array(v.pipe(v.string(), v.nonEmpty('Name the guest'))),
  agreed: v.literal(true, 'Agree to the terms'),
})

export const schema = location.search.includes('valibot') ? valibot : zod
