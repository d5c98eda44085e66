export { buildJava } from './build-java.ts';
export { type Fault, type FaultProxy, startFaultProxy } from './fault-proxy.ts';
export { Random } from './random.ts';
export { type ProcessOptions, type ProcessResult, runProcess } from './run-process.ts';
