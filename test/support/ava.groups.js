import config from "../../ava.config.js";

export default { ...config, files: ["build/groups/**/*.js"] };
