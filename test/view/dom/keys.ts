import test from "ava";
import { On, OnKeyDown, bind } from "beanwire/view";
import sinon from "sinon";
import { domTest } from "../pages.js";

const [ctrlKey, shiftKey, altKey, metaKey] = [true, true, true, true];

// The options, the key presses that they hear, and those that they do not.
const cases = [
  [{ key: "enter" }, [{ key: "Enter" }, { key: "Enter", shiftKey }], [{ key: "e" }]],
  [{ key: "Enter", exact: true }, [{ key: "Enter" }], [{ key: "Enter", shiftKey }]],
  [{ key: "a" }, [{ key: "a" }, { key: "a", ctrlKey }], [{ key: "A", shiftKey }]],
  [{ key: ["Space", "esc"] }, [{ key: " " }, { key: "Escape" }], [{ key: "s" }]],
  [{ key: " ", exact: true }, [{ key: " " }], [{ key: " ", shiftKey }]],
  [{ key: "?", exact: true }, [{ key: "?", shiftKey }], [{ key: "?", shiftKey, altKey }]],
  [{ key: "A", exact: true }, [{ key: "A", shiftKey }, { key: "A" }], [{ key: "A", ctrlKey }]],
  [{ key: "Shift", exact: true }, [{ key: "Shift", shiftKey }], [{ key: "Shift", altKey }]],
  [
    { key: "CONTROL+S" },
    [
      { key: "s", ctrlKey },
      { key: "ы", code: "KeyS", ctrlKey },
    ],
    [{ key: "s" }, { key: "S", ctrlKey, shiftKey }, { key: "o", code: "KeyS", ctrlKey }],
  ],
  [{ key: "Ctrl+Shift+s" }, [{ key: "S", ctrlKey, shiftKey }], [{ key: "s", ctrlKey }]],
  [{ key: "Alt+s" }, [{ key: "ß", code: "KeyS", altKey }], [{ key: "ß", code: "KeyS" }]],
  [{ key: "Shift+1" }, [{ key: "!", code: "Digit1", shiftKey }], [{ key: "1", code: "Digit1" }]],
  [{ key: ["+", "Meta+-"] }, [{ key: "+" }, { key: "-", metaKey }], [{ key: "-" }]],
  [{ key: "Control++" }, [{ key: "+", ctrlKey, shiftKey }], [{ key: "+" }]],
  [{ key: "Enter" }, [], [{ key: "Enter", keyCode: 229 }]],
  [{}, [{ key: "Enter" }, { key: "a", isComposing: true }], [{ key: "Enter", isComposing: true }]],
];

domTest("key hears names and combinations", "<input>", (t, { $, fire }) => {
  for (const [options, heard, unheard] of cases) {
    class Field {
      calls = 0;
      @OnKeyDown("input", options) press() {
        this.calls++;
      }
    }
    const field = bind(new Field(), $("body"));
    const hears = (press) => ((field.calls = 0), fire("input", "keydown", press), field.calls > 0);
    t.deepEqual([...heard, ...unheard].filter(hears), heard, JSON.stringify(options));
  }
});

domTest("an input method's Enter reaches no handler", "<input>", (t, { body, fire }) => {
  class Field {
    calls = 0;
    @OnKeyDown("input") @On("keydown", "input") press() {
      this.calls++;
    }
  }
  const field = bind(new Field(), body);
  fire("input", "keydown", { key: "Enter", isComposing: true });
  t.is(field.calls, 0);
});

domTest(
  "a name that no key has is warned about once, and a storage key is not",
  "",
  (t, { body, window }) => {
    const warn = sinon.stub(console, "warn");
    class Screen {
      heard = [];
      @OnKeyDown({ key: ["Entr", "Strg+s", "F12", "MediaPlayPause", "Control+é"] }) press() {}
      @On("storage", { key: "Control+theme" }) stored({ key }) {
        this.heard.push(key);
      }
    }
    const screen = bind(bind(new Screen(), body), body);
    warn.restore();
    for (const key of ["Control+theme", "control+THEME", "theme"]) {
      body.dispatchEvent(Object.assign(new window.Event("storage"), { key }));
    }
    t.deepEqual(screen.heard, ["Control+theme"]);
    t.deepEqual(
      warn.args.map(([text]) => /Screen.press listens for "(.*?)"/.exec(text)[1]),
      ["Entr", "Strg+s"],
    );
  },
  // Both DOMs in one test would share the one warning.
  (title, body) => title.endsWith("(jsdom)") && test.serial(title, body),
);
