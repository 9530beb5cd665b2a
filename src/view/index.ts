export { BeanwireError } from "../core/errors/beanwire-error.js";
export { PostConstruct } from "../core/injection/post-construct.js";
export { PreDestroy } from "../core/injection/pre-destroy.js";
export { release } from "../core/injection/release.js";
export { type AttachOptions, attach } from "./controllers/attach.js";
export { Attr, type AttrOptions } from "./attr.js";
export { bindEvents, bindLayout, bindViews } from "./bind-phase.js";
export { type BindOptions, bind } from "./bind.js";
export { ContentView } from "./layout/content-view.js";
export { EventType, defineEvent } from "./events/define-event.js";
export { Encapsulated } from "./encapsulated.js";
export type {
  EventAnnotation,
  EventDefinition,
  EventOptions,
  EventSources,
} from "./events/event-types.js";
export {
  On,
  OnChange,
  OnClick,
  OnDoubleClick,
  OnInput,
  OnKeyDown,
  OnSubmit,
} from "./events/events.js";
export { InjectRoot } from "./inject-root.js";
export { InjectView, InjectViews, type ViewOptions } from "./inject-view.js";
export type { Root, ViewFinder } from "./root.js";
export { Injected, type InjectedElement } from "./elements/injected.js";
export { OnConnect } from "./elements/on-connect.js";
export { containerContext, provide } from "./containers/provide.js";
