export { buildJava } from './build-java.ts';
export { type Fault, type FaultProxy, startFaultProxy } from './fault-proxy.ts';
export { installPinned } from './install-pinned.ts';
export { brokenLinks, type CodeBlock, codeBlocksOf, pagesOf, readPage } from './manual.ts';
export { Random } from './random.ts';
export { makeReadersProject } from './readers-project.ts';
export { type ProcessOptions, type ProcessResult, runProcess } from './run-process.ts';
