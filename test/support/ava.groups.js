import { availableParallelism } from "node:os";
import config from "../../ava.config.js";

export default {
  ...config,
  files: ["build/groups/**/*.js"],
  // One more than the cores, since some tests wait for a timer, a server or a browser.
  concurrency: availableParallelism() + 1,
};
