// How a binder finds a class whose module it must not load before the program does.

const classesByName = new Map<string, object>();

/** For the code that the plugins put into a class: lets other modules' binders find it. */
export function shareClass<Type extends object>(type: Type, name: string): Type {
  classesByName.set(name, type);
  return type;
}

/** For generated code: the class that was shared under the name, if its module has run. */
export function sharedClass(name: string): object | undefined {
  return classesByName.get(name);
}
