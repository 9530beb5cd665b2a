import { Inject } from "beanwire";
import { MAILER, type Mailer, STORAGE, type Storage } from "./services.js";

/** The program. It knows its storage and its mailer only as interfaces. */
export class Newsletter {
  @Inject(STORAGE) private storage!: Storage;
  @Inject(MAILER) private mailer!: Mailer;
  greeting = "Welcome!";

  /** Answers whether the address is new. */
  async signUp(address: string): Promise<boolean> {
    if (await this.storage.has(address)) return false;
    await this.storage.add(address);
    await this.mailer.send(address, this.greeting);
    return true;
  }
}
