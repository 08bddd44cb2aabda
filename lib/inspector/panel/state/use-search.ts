import { useEffect, useState } from 'react'
import { MOST_MATCHES, Search, type Matches } from '../../reading/search.js'
import { resolve, sectionsOf } from '../../reading/sections.js'
import type { Subject } from '../../recording/subjects.js'
import type { Session } from '../session.js'

export interface Found {
  readonly matches: Matches
  readonly summary: string
}

/** About 5 ms of work. */
const VALUES_PER_TURN = 10_000
/** How long after one search has ended the next may start, if the state has changed. */
const REST_MS = 400

function summaryOf({ count, isCutShort }: Search): string {
  if (count >= MOST_MATCHES) return `First ${count} matches`
  const found = count === 1 ? '1 match' : `${count || 'No'} matches`
  return isCutShort ? `${found} so far` : found
}

/** The matches for `query`, kept up with the state. The last ones stand while a search is under way. */
export function useSearch(session: Session, subject: Subject, query: string): Found | undefined {
  const { recorder } = session
  const { past } = session.travel
  const [found, setFound] = useState<Found>()

  useEffect(() => {
    if (!query) return
    let timer: ReturnType<typeof setTimeout>
    let searchedAt: number | undefined
    let search: Search | undefined

    function work(): void {
      if (!search && searchedAt !== recorder.revision) {
        searchedAt = recorder.revision
        search = new Search(sectionsOf(subject, past), query, (member) =>
          resolve(member, past, false),
        )
      }
      if (search?.advance(VALUES_PER_TURN)) {
        setFound({ matches: search.matches, summary: summaryOf(search) })
        search = undefined
      }
      timer = setTimeout(work, search ? 0 : REST_MS)
    }
    work()
    return () => clearTimeout(timer)
  }, [recorder, subject, past, query])

  return query ? found : undefined
}
