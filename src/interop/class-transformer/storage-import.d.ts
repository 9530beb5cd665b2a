// class-transformer keeps its declarations apart from its three builds.
declare module "class-transformer/cjs/storage.js" {
  export { defaultMetadataStorage } from "class-transformer/types/storage.js";
}
