import type { Token } from "../../core/token-types.js";
import { valueRecordOf } from "../owning/register.js";
import { Call, noteHeld } from "./call.js";
import type { Link } from "./link-class.js";
import type { LinkTable } from "./link-table.js";
import { request } from "./request.js";

/** A link that gives the asking scope's own value for the token, and else calls `inherited`. */
export function linkOwnValue(table: LinkTable, token: Token, inherited: Link): Link {
  return (scope) => {
    const own = table.ownBindingOf(scope, token);
    if (!own) return inherited(scope);
    if (own.recipe) return request(own, new Call(scope));
    noteHeld(valueRecordOf(own) ?? own);
    return own.instance;
  };
}
