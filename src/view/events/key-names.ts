/** The values of `KeyboardEvent.key` that are no character, in lower case, by their families. */
const FAMILIES = [
  "alt|altgraph|capslock|control|fn|fnlock|hyper|meta|numlock|os|scrolllock|shift|super",
  "symbol(lock)?|enter|tab|arrow(down|left|right|up)|end|home|page(down|up)|(f|soft)[1-9]\\d?",
  "backspace|clear|copy|crsel|cut|delete|eraseeof|exsel|insert|paste|redo|undo|unidentified",
  "accept|again|attn|cancel|contextmenu|escape|execute|find|finish|help|pause|play|props|select",
  "zoom(in|out|toggle)|brightness(down|up)|eject|logoff|power(off)?|print(screen)?|hibernate",
  "standby|wakeup|close|new|open|save|spellcheck|mail(forward|reply|send)|key1[12]",
  // Input methods.
  "(all|next|previous|single)candidates?|alphanumeric|codeinput|compose|(non)?convert|dead",
  "(final|hangul|hanja|junja|kana|kanji)mode|group(first|last|next|previous)|modechange|process",
  "eisu|hiragana(katakana)?|katakana|romaji|hankaku|zenkaku(hankaku)?",
  // Media keys, phones and remote controls.
  "(audio|avr|browser|channel|colorf|favorite|launch|media|microphone|navigate|pinp|speech|stb).+",
  "tv.*|appswitch|call|camera(focus)?|endcall|go(back|home)|headsethook|lastnumberredial",
  "notification|mannermode|voicedial|closedcaptiontoggle|dimmer|displayswap|dvr|exit|guide.*|info",
  "instantreplay|link|listprogram|livecontent|lock|next(favoritechannel|userprofile)|ondemand",
  "pairing|playspeed.+|randomtoggle|rclowbattery|recordspeednext|rfbypass|scanchannelstoggle",
  "screenmodenext|settings|splitscreentoggle|subtitle|teletext|videomodenext|wink",
];

/** Whether some key has this name, which is in lower case: a character, or a named key. */
export function isKeyName(name: string): boolean {
  return new RegExp(`^(.\\p{M}*|${FAMILIES.join("|")})$`, "u").test(name);
}
