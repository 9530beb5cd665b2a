/**
 * What `Reflect` had before reflect-metadata was loaded, which is why this is a file of its own.
 */
export const earlier = Object.getOwnPropertyDescriptors(Reflect);
