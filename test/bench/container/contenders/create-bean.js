import { hostCalling } from "../source.js";

export { accepts, open } from "./class-transformer.js";

export const header = 'import { createBean } from "beanwire";';

export const declare = (bean) => hostCalling("createBean", bean);
