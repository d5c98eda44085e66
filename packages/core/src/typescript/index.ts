export { Declarations } from './declarations.ts';
export * from './syntax.ts';
