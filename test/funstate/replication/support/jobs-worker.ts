import { exposeStore } from 'funlens/worker'
import { defineJobs } from './jobs-store.js'

exposeStore(defineJobs())
