import { shared } from "../../core/annotation/shared.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { windowOf } from "../nodes.js";

interface Policy {
  createHTML(html: string): object | string;
}

interface TrustedTypes {
  readonly defaultPolicy: Policy | null;
  createPolicy(name: string, rules: Policy): Policy;
}

/** A page may allow a policy's name only once, so all copies of Beanwire share it. */
const policies = /* @__PURE__ */ shared("policies", () => new WeakMap<TrustedTypes, Policy>());

const AS_IT_IS: Policy = { createHTML: (html) => html };

function createPolicy(trustedTypes: TrustedTypes): Policy {
  try {
    return trustedTypes.createPolicy("beanwire", AS_IT_IS);
  } catch {
    // The page lists other policies only. It may still take a string, if it does not enforce them.
    return AS_IT_IS;
  }
}

/**
 * The markup of a template, fit to be parsed again. It is in the page already, so it is trusted,
 * unless the page's default policy decides. No other text passes through this policy.
 */
export function trustedMarkupOf(template: HTMLTemplateElement, root: Element): object | string {
  const html = template.innerHTML;
  const { trustedTypes } = (windowOf(root) ?? globalThis) as { trustedTypes?: TrustedTypes };
  if (!trustedTypes || trustedTypes.defaultPolicy) return html;
  const policy = policies.get(trustedTypes) ?? createPolicy(trustedTypes);
  policies.set(trustedTypes, policy);
  return policy.createHTML(html);
}

/** Parses a layout for `root` into the holder, also under Trusted Types. */
export function setLayoutHtml(holder: Element, html: string | object): void {
  try {
    holder.innerHTML = html as string;
  } catch (cause) {
    throw new BeanwireError(
      "INVALID_VALUE",
      `The page refuses the layout's HTML: ${(cause as Error).message}`,
      'Under Trusted Types, pass a TrustedHTML. For an SVG template, allow the policy "beanwire".',
      { cause },
    );
  }
}
