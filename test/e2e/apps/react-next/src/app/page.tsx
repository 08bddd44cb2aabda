import Link from 'next/link'
import { Suspense } from 'react'
import { Greeting, Notes, SessionProvider } from './session'

// The page waits for the request, so its first HTML is the user's own.
export const instant = false

let waiting: (() => void) | undefined

/** Holds a request in mid-render until a second is there too, so that the two must interleave. */
function meet(): Promise<void> | void {
  if (!waiting) return new Promise((resolve) => (waiting = resolve))
  waiting()
  waiting = undefined
}

async function Streamed({ meets }: { meets: boolean }) {
  await (meets ? meet() : new Promise((resolve) => setTimeout(resolve, 300)))
  return <Greeting id="late" />
}

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>
}) {
  const { user = 'nobody', meet } = await searchParams
  return (
    <SessionProvider user={user}>
      <Greeting id="early" />
      <Notes />
      <Link href="/?user=joan">Be Joan</Link>
      <Suspense fallback="loading">
        <Streamed meets={!!meet} />
      </Suspense>
    </SessionProvider>
  )
}
