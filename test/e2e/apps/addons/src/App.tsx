import { lazy, Suspense } from 'react'

const pages = {
  '/': lazy(() => import('./TabsPage.tsx')),
  '/indexed-db': lazy(() => import('./IndexedDbPage.tsx')),
  '/saved': lazy(() => import('./SavedPage.tsx')),
  '/worker': lazy(() => import('./WorkerPage.tsx')),
  '/yjs': lazy(() => import('./YjsPage.tsx')),
}

export default function App() {
  const Page = pages[location.pathname as keyof typeof pages]
  return (
    <Suspense>
      <Page />
    </Suspense>
  )
}
