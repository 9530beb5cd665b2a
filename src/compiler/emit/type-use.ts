import type { ts } from "ts-morph";
import type { AnnotationModel, ClassModel, DeclaredType } from "../scan/model.js";

/** A place whose declared type the runtime reads. */
export interface TypeUse {
  readonly type: DeclaredType | undefined;
  /** The class whose binder names it. */
  readonly user: ClassModel;
  /** Where findings go, and what they call it. It lies in the member or parameter. */
  readonly node: ts.Node;
  readonly label: string;
  /**
   * `bean`: it is the token, so an interface stands for its `@Bean`. `class`: a class is needed.
   * `any`: whatever can be named is passed on.
   */
  readonly wants: "bean" | "class" | "any";
  /** The runtime may never read it, so a type that cannot be named gives no warning. */
  readonly isOptional?: boolean;
  /** The annotation that reads it, if one does. */
  readonly annotation?: AnnotationModel | undefined;
}
