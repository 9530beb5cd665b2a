// package.json maps this name to the build of class-transformer that the platform loads.
declare module "#transformer-storage" {
  export { defaultMetadataStorage } from "class-transformer/types/storage.js";
}
