import { Attr, InjectView, PostConstruct } from "beanwire/view";
import tokenize, { type Token } from "js-tokens";
import countdown from "./countdown.ts?raw";
import greeter from "./greeter.ts?raw";
import pricing from "./pricing.ts?raw";

const SOURCES: Record<string, string> = { countdown, greeter, pricing };
const KEYWORDS = new Set(["class", "const", "export", "this"]);

function styleOf({ type, value }: Token, previous: Token | undefined): string {
  if (value === "@" || previous?.value === "@") return "decorator";
  if (type.startsWith("Template") || type.endsWith("Literal")) return "literal";
  return KEYWORDS.has(value) ? "keyword" : "";
}

/** Shows the source of an example, without its imports. */
export class Listing {
  @InjectView("code") code!: HTMLElement;
  @Attr() file = "";

  @PostConstruct() show() {
    const source = SOURCES[this.file]!.replace(/^import .*\n/gm, "").trim();
    const spans = [...tokenize(source)].map((token, index, tokens) => {
      const className = styleOf(token, tokens[index - 1]);
      return Object.assign(document.createElement("span"), {
        className,
        textContent: token.value,
      });
    });
    this.code.replaceChildren(...spans);
  }
}
