export { type Fault, type FaultProxy, startFaultProxy } from './fault-proxy.ts';
export { type ProcessOptions, type ProcessResult, runProcess } from './run-process.ts';
