import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";

/** How a handler listens. */
export interface EventOptions {
  /**
   * Also reaches elements that are added later, by acting as a listener on the innermost match when
   * the event begins. It takes only selectors, and stays out of other shadow trees.
   */
  readonly delegate?: boolean;
  /** A source that is not there is no error. */
  readonly optional?: boolean;
  /**
   * Calls the handler once, whichever source is first. Events that `key` leaves out do not count.
   */
  readonly once?: boolean;
  /**
   * Drops events while the promise of the method's last call is pending. The `exclusive` handlers of
   * one method share that state.
   */
  readonly exclusive?: boolean;
  /** As in `addEventListener`. Not with `prevent`. */
  readonly passive?: boolean;
  /** As in `addEventListener`. */
  readonly capture?: boolean;
  /** Calls `preventDefault()`. */
  readonly prevent?: boolean;
  /** Calls `stopPropagation()`. */
  readonly stop?: boolean;
  /**
   * Hears only these keys, such as `"Escape"`, `"Space"`, `"Control+s"` or `"Mod+Enter"`. While an
   * input method is composing, a handler with `key` hears nothing, and one without misses the Enter
   * that ends it. Other events, like `storage`, compare `key` as written. A click has no key: test
   * `event.shiftKey` yourself.
   */
  readonly key?: string | readonly string[];
  /** Hears a plain `key` only while no modifier is down. */
  readonly exact?: boolean;
  /** Looks among the host element's own children, when its layout is in a shadow root. */
  readonly slotted?: boolean;
  /**
   * Calls the handler with the last event, once there has been none for this many milliseconds.
   * Releasing or disconnecting drops a pending call; moving does not.
   */
  readonly debounce?: number;
  /**
   * Calls the handler, then drops events for this many milliseconds. There is no trailing call. Not
   * with `debounce`.
   */
  readonly throttle?: number;
}

type OneSource<Host> = string | ((host: Host) => object | null | undefined);

/**
 * Where events come from: a selector, a function that gives the object or objects, or a list. A
 * function is called after the views are injected, and may give an array, `NodeList` or `Set`. With
 * no source, the handler listens at the root; for a shadow root also at its element, which is then
 * the `view`.
 */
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

/**
 * A callback of a listener object. The source gets a proxy, which is also callable, and which
 * passes on the handler's result or error. One object's handlers for one setter share a proxy, and
 * callbacks without a handler do nothing.
 */
export interface ListenerEvent {
  /** The source's method that takes the listener. */
  readonly setter: string;
  /** The listener's method that reaches the handler. Any, if left out. */
  readonly callback?: string;
  /**
   * The source's method that removes the listener. If left out, `setter` is given `null`, unless
   * another object has set its listener since.
   */
  readonly remover?: string;
}

/** Legacy decorators show the host as their target, standard ones in their context. */
type HostOf<Target, Self> = NoInfer<
  unknown extends Target ? never : unknown extends Self ? Target : Self
>;

/**
 * A method decorator for both modes. One signature, so that the host is inferred from its place.
 */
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
