// One test file, since each would load happy-dom and jsdom anew, which takes longer than its tests.
import "./dom/views.js";
import "./dom/layouts.js";
import "./dom/events.js";
import "./dom/other-sources.js";
import "./dom/custom-elements.js";
import "./dom/container.js";
import "./dom/components.js";
import "./dom/adoption.js";
import "./dom/keys.js";
import "./dom/android-forms.js";
import "./dom/mistakes.js";
import "./dom/failures.js";
import "./dom/parsing-once.js";
import "./dom/life.js";
import "./dom/attach.js";
import "./dom/attributes.js";
import "./dom/moves.js";
