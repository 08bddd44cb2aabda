import { inProcess } from '../../harness/processes.js'
import type { Suite } from '../../harness/suite.js'

const sample = new URL('emit.ts', import.meta.url)

export default (): Suite => ({
  works: [1, 3, 100].map((listeners) => ({
    name: `emit to ${listeners} listener${listeners > 1 ? 's' : ''}`,
    unit: 'ns',
    contenders: {
      funlens: inProcess(sample, 'funlens', listeners),
      eventemitter3: inProcess(sample, 'eventemitter3', listeners),
    },
    targets: [{ subject: 'funlens', peers: ['eventemitter3'], atMost: 1 }],
  })),
})
