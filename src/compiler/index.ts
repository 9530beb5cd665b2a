export { type CompileOptions, type CompileResult, compile } from "./compile.js";
export type { Coverage, Unseen } from "./coverage.js";
export type { Diagnostic, Finding, SourceLocation } from "./diagnostic.js";
export type { GeneratedFile } from "./output/generated-file.js";
export {
  type AnnotatedElement,
  type ElementAnnotation,
  type Processor,
  type ProcessorContext,
  type StaticValue,
  defineProcessor,
} from "./processors/processor.js";
