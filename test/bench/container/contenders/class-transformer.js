import { hostCalling } from "../source.js";

export const header = 'import { plainToInstance } from "class-transformer";';

export const accepts = (bean) => Boolean(bean.describes);

export const declare = (bean) => hostCalling("plainToInstance", bean);

export function open(beans, classes) {
  return { tokenOf: ({ name }) => classes[name], resolve: (Host) => new Host() };
}
