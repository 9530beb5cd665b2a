import { ContentView, InjectView, OnClick, bind } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const HTML = "<button>0</button>";

@ContentView({ html: HTML })
class Counter {
  @InjectView("button") button;
  @OnClick("button") add() {
    this.button.textContent++;
  }
}

@ContentView({ html: "<em></em>" })
class Other {}

const copies = {
  cloned: (root) => root.cloneNode(true),
  serialised(root) {
    root.insertAdjacentHTML("afterend", root.outerHTML);
    return root.nextSibling;
  },
};

for (const [how, copy] of Object.entries(copies)) {
  domTest(`a ${how} layout is adopted as it is`, "<div><i></i></div>", (t, { $ }) => {
    bind(new Counter(), $("div")).button.click();
    const root = copy($("div"));
    bind(bind(new Counter(), root), root).button.click();
    t.deepEqual([root.innerHTML, $("div").textContent], ["<i></i><button>2</button>", "1"]);
  });

  domTest(`another layout replaces a ${how} one alone`, "<div><i></i></div>", (t, { $ }) => {
    bind(new Counter(), $("div"));
    $("div").insertAdjacentHTML("beforeend", "<u></u>");
    const root = copy($("div"));
    bind(new Other(), root);
    t.is(root.innerHTML, "<i></i><u></u><em></em>");
  });
}

domTest("a marked root that is empty gets its layout", "<div></div>", (t, { $ }) => {
  bind(new Counter(), $("div"));
  const root = $("div").cloneNode(false);
  bind(new Counter(), root);
  t.is(root.innerHTML, HTML);
});

const SENT = "<div data-beanwire-layout><button>7</button></div><p><button>7</button></p>";

domTest("a server's markup is the layout if the root is marked", SENT, (t, { $ }) => {
  bind(new Counter(), $("div")).button.click();
  bind(new Counter(), $("p"));
  t.deepEqual([$("div").innerHTML, $("p").children.length], ["<button>8</button>", 2]);
});

domTest("a failed bind leaves a server's markup and its mark alone", SENT, (t, { $, body }) => {
  class Broken extends Counter {
    @InjectView("table") table;
  }
  const before = body.innerHTML;
  for (const root of [$("div"), $("p")]) fails(t, () => bind(new Broken(), root), "MISSING_VIEW");
  t.is(body.innerHTML, before);
});

domTest("a shadow root's content is adopted only if it is like the layout", "", (t, page) => {
  @ContentView({ html: '<style></style><p class="a"></p><button></button>', shadow: true })
  class Panel {}
  const after = (html) => {
    const root = page.document.createElement("div");
    root.attachShadow({ mode: "open" }).innerHTML = html;
    bind(new Panel(), root);
    return [...root.shadowRoot.children].map(({ localName }) => localName).join();
  };
  t.is(after('<p class="a open">sent</p><hr><button></button>'), "p,hr,button");
  t.is(after("<style></style>"), "style,style,p,button");
  t.is(after('<p class="b"></p><button></button>'), "p,button,style,p,button");
});
