import { inProcess } from '../../harness/processes.js'
import type { Suite } from '../../harness/suite.js'

const ours = new URL('funlens.ts', import.meta.url)
const both = 'funlens, undoable and persist'
const peer = 'zustand, zundo and persist'

export default (): Suite => ({
  works: [
    {
      name: 'write one field of 10,000 watched rows, between saves',
      unit: 'ns',
      contenders: {
        funlens: inProcess(ours),
        'funlens and persist': inProcess(ours, 'persist'),
        [both]: inProcess(ours, 'undoable', 'persist'),
        [peer]: inProcess(new URL('zustand.ts', import.meta.url)),
      },
      targets: [
        { subject: both, peers: ['funlens'], atMost: 3 },
        { subject: both, peers: [peer], atMost: 0.01 },
      ],
    },
    {
      name: 'write one field of 10,000 watched rows, and save at once',
      unit: 'ms',
      contenders: {
        [both]: inProcess(ours, 'undoable', 'persist', 'save'),
        [peer]: async () => (await inProcess(new URL('zustand.ts', import.meta.url))()) / 1e6,
      },
      targets: [],
    },
  ],
})
