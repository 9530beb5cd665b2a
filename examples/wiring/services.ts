import { token } from "beanwire";

/** Keeps the addresses of those who signed up. */
export interface Storage {
  has(address: string): Promise<boolean>;
  add(address: string): Promise<void>;
}

/** Sends mail. */
export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export const STORAGE = token<Storage>("STORAGE");
export const MAILER = token<Mailer>("MAILER");
