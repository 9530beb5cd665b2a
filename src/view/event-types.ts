import type { AnnotationType, AnnotationUse } from "../annotation/annotation-types.js";

/** How a handler listens. */
export interface EventOptions {
  /** Listens at the root for whatever matches at the time, so later elements are reached too. */
  readonly delegate?: boolean;
  /** A source that is not there is no error. */
  readonly optional?: boolean;
  /** Calls the handler once, whichever source is first. */
  readonly once?: boolean;
  /** As in `addEventListener`. */
  readonly passive?: boolean;
  /** As in `addEventListener`. */
  readonly capture?: boolean;
  /** Calls `preventDefault()`. */
  readonly prevent?: boolean;
  /** Calls `stopPropagation()`. */
  readonly stop?: boolean;
  /** Hears only these keys, such as `"Escape"`, `"Space"`, `"Control+s"` or `"Mod+Enter"`. */
  readonly key?: string | readonly string[];
  /** Hears a plain `key` only while no modifier is down. */
  readonly exact?: boolean;
  /** Looks among the host element's own children, when its layout is in a shadow root. */
  readonly slotted?: boolean;
  /** Calls the handler with the last event, once there has been none for this many milliseconds. */
  readonly debounce?: number;
  /** Calls the handler, then drops events for this many milliseconds. */
  readonly throttle?: number;
}

type OneSource<Host> = string | ((host: Host) => object | null | undefined);

/** Where events come from: a selector, a function that gives the object or objects, or a list. */
export type EventSources<Host = never> = OneSource<Host> | readonly OneSource<Host>[];

/** The members of an event annotation. */
export interface EventMembers extends EventOptions {
  /** The event's name, for `@On`. */
  readonly event?: string;
  readonly source?: EventSources;
}

/** What `defineEvent` takes: the name of an event, or how an object takes a listener. */
export type EventDefinition = NamedEvent | ListenerEvent;

/** An event of the DOM, or of an emitter with `on` and `off`. */
export interface NamedEvent {
  readonly event: string;
}

/** A callback of a listener object. */
export interface ListenerEvent {
  /** The source's method that takes the listener. */
  readonly setter: string;
  /** The listener's method that reaches the handler. Any, if left out. */
  readonly callback?: string;
  /** The source's method that removes the listener. If left out, `setter` is given `null`. */
  readonly remover?: string;
}

/** Legacy decorators show the host as their target, standard ones in their context. */
type HostOf<Target, Self> = NoInfer<
  unknown extends Target ? never : unknown extends Self ? Target : Self
>;

/** A method decorator for both modes. One signature, so that the host is inferred from its place. */
export type HandlerDecorator<Target, Self> = ((
  target: Target,
  context:
    string | symbol | { readonly kind: "method"; readonly access: { get(host: Self): unknown } },
  ...descriptor: unknown extends Target
    ? [unknown?]
    : unknown extends Self
      ? [PropertyDescriptor]
      : []
) => void) &
  AnnotationUse<EventMembers>;

/** What `defineEvent` returns. With no source, the handler listens to the root. */
export interface EventAnnotation extends AnnotationType<EventMembers> {
  <Target, Self>(
    source?: EventSources<HostOf<Target, Self>>,
    options?: EventOptions,
  ): HandlerDecorator<Target, Self>;
  <Target, Self>(options: EventOptions): HandlerDecorator<Target, Self>;
}

/** The type of `@On`. */
export interface OnAnnotation extends AnnotationType<EventMembers> {
  <Target, Self>(
    event: string,
    source?: EventSources<HostOf<Target, Self>>,
    options?: EventOptions,
  ): HandlerDecorator<Target, Self>;
  <Target, Self>(event: string, options: EventOptions): HandlerDecorator<Target, Self>;
}
