/** How long a bean lives: one injection, its container's life, or one scope's. */
export type BeanScope = "transient" | "singleton" | "scoped";
