export { type IsolateOptions, type Isolated, isolate, isolateAsync } from "./isolate.js";
export type { Recorder } from "./recorder.js";
export type { Stub, StubOf } from "./stub.js";
export type { TestContext } from "./teardown.js";
export { type TestContainer, type TestContainerOptions, testContainer } from "./test-container.js";
