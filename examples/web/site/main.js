// Keeps the forms, the address and the result in step. The address leads: a form only changes it.

import { addressOf, readAddress } from "./address.js";
import { chainsView } from "./chains.js";
import * as engine from "./engine.js";
import { liarsView } from "./liars.js";
import { rangeView } from "./range.js";
import { element, quoted } from "./text.js";
import { verdictView } from "./verdict.js";
import * as visits from "./visits.js";

/** @import { Page, Refusal, Request, View } from "./events.js" */

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ["test", verdictView],
  ["chains", chainsView],
  ["liars", liarsView],
  ["range", rangeView],
]);

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

const work = find("#work", HTMLElement);
const bar = find("#work progress", HTMLProgressElement);
const activity = find("#activity", HTMLElement);
const refusal = find("#refusal", HTMLElement);
const stopped = find("#stopped", HTMLElement);
const result = find("#result", HTMLElement);
const formOf = (/** @type {string} */ view) => find(`#form-${view}`, HTMLFormElement);
const tabOf = (/** @type {string} */ view) => find(`nav [data-view=${view}]`, HTMLAnchorElement);

/** @returns {(HTMLInputElement | HTMLSelectElement)[]} */
const fieldsOf = (/** @type {string} */ view) => [
  ...formOf(view).querySelectorAll("input"),
  ...formOf(view).querySelectorAll("select"),
];
const valuesOf = (/** @type {string} */ view) =>
  Object.fromEntries(fieldsOf(view).map((field) => [field.name, field.value]));

/** Each view's fields as the markup has them, for an address that leaves some out. */
const DEFAULTS = new Map([...VIEWS.keys()].map((view) => [view, valuesOf(view)]));

const CUT_SHORT = "Stopped. This is what was found so far.";
/** The state of an entry in the history that has been shown, which tells Back from a new link. */
const SEEN = "seen";

let view = "test";
/** @type {Request} */
let shown = {};
/** Whether the base in its field was chosen in a picture, and not typed or linked to. */
let isBasePicked = false;

/** @type {Page} */
const page = {
  run(request, show) {
    clearMessages();
    showProgress("Starting", null);
    setBusy(true);
    engine.start(request, (event) => {
      switch (event.type) {
        case "progress":
          return showProgress(event.text, event.share);
        case "refusal":
          return refuse(event);
        case "crash":
          refusal.textContent = `The work broke off: ${event.message}`;
          return setBusy(false);
        case "done":
          return setBusy(false);
        default:
          return show(event);
      }
    });
  },

  remember(name, value) {
    shown = { ...shown, [name]: value };
    isBasePicked ||= name === "base";
    for (const field of fieldsOf(view)) if (field.name === name) field.value = value;
    tabOf(view).href = addressOf(shown);
    history.replaceState(SEEN, "", addressOf(shown));
  },
};

/**
 * @param {string} text
 * @param {number | null} share
 */
function showProgress(text, share) {
  activity.textContent = text;
  if (share === null) bar.removeAttribute("value");
  else bar.value = share;
}

/** @param {boolean} busy */
function setBusy(busy) {
  // Focus would be lost along with the Stop button.
  if (!busy && work.contains(document.activeElement)) {
    formOf(view).querySelector("button")?.focus({ preventScroll: true });
  }
  work.hidden = !busy;
  result.ariaBusy = String(busy);
}

function clearMessages() {
  refusal.textContent = stopped.textContent = "";
  for (const field of fieldsOf(view)) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/** @param {Omit<Refusal, "type">} event */
function refuse({ field, message }) {
  const culprit = fieldsOf(view).find(({ name }) => name === field);
  const name = culprit?.dataset.name ?? culprit?.labels?.[0]?.firstChild?.textContent?.trim();
  refusal.append(element("span", {}, name ? `${name}: ${message}` : message));
  if (culprit?.type === "hidden") {
    // Nobody could mend it, and it would go along with every later request.
    page.remember(culprit.name, DEFAULTS.get(view)?.[culprit.name] ?? "");
  } else {
    culprit?.setAttribute("aria-invalid", "true");
    culprit?.setAttribute("aria-describedby", refusal.id);
  }
}

function stop() {
  if (!engine.stop()) return;
  stopped.textContent = result.textContent ? CUT_SHORT : "Stopped.";
  setBusy(false);
}

/** Ends the work, and keeps its result for Back. */
function leave() {
  const status = engine.stop() ? CUT_SHORT : stopped.textContent;
  if (result.textContent && !refusal.textContent) visits.keep(addressOf(shown), result, status);
  clearMessages();
  result.replaceChildren();
}

/** Shows the address's form, filled in. Returns what had to be left out of it. */
function fillForm() {
  const { view: named = "", ...asked } = readAddress();
  const faults = [];
  const isKnown = VIEWS.has(named.toLowerCase());
  view = isKnown ? named.toLowerCase() : "test";
  if (named && !isKnown) faults.push({ field: null, message: `The link names no view: ${quoted(named)}.` });
  for (const name of VIEWS.keys()) {
    formOf(name).hidden = name !== view;
    tabOf(name).ariaCurrent = name === view ? "page" : null;
  }
  shown = { view };
  for (const field of fieldsOf(view)) {
    const usual = DEFAULTS.get(view)?.[field.name] ?? "";
    const value = asked[field.name] ?? usual;
    field.value = shown[field.name] = value;
    if (field instanceof HTMLSelectElement && field.selectedIndex < 0) {
      field.value = shown[field.name] = usual;
      const message = `${quoted(value)} is not in the list. ${field.options[0]?.text} is used instead.`;
      faults.push({ field: field.name, message });
    }
  }
  const strangers = Object.keys(asked).filter((name) => !Object.hasOwn(shown, name));
  if (strangers.length) {
    const message = `The link has ${quoted(strangers.join(", "))}, for which this view has no field.`;
    faults.push({ field: null, message });
  }
  tabOf(view).href = addressOf(shown);
  document.title = `${tabOf(view).textContent} · primekit`;
  return faults;
}

/** @param {boolean} isReturn Whether Back or Forward led here. */
function followAddress(isReturn) {
  leave();
  const faults = fillForm();
  history.replaceState(SEEN, "");
  if (isReturn && !faults.length && visits.restore(addressOf(shown), result, stopped)) return setBusy(false);
  const show = VIEWS.get(view)?.(result, shown, page);
  if (show) page.run(shown, show);
  faults.forEach(refuse);
}

function navigate() {
  isBasePicked = false;
  const isReturn = history.state === SEEN;
  followAddress(isReturn);
  // What had the focus may have gone with the last result, or be hidden with the last form.
  const { activeElement } = document;
  if (activeElement === document.body || !activeElement?.checkVisibility()) {
    formOf(view).querySelector("h1")?.focus({ preventScroll: true });
  }
  if (!isReturn) scrollTo(0, 0);
}

/** @param {SubmitEvent} event */
function submit(event) {
  event.preventDefault();
  /** @type {Request} */
  const request = { view, ...valuesOf(view) };
  // A base that was picked belongs to the picture of the last n.
  if (!request.base || (isBasePicked && request.n !== shown.n)) delete request.base;
  if (event.submitter?.getAttribute("name") === "reseed") {
    request.seed = String(crypto.getRandomValues(new Uint32Array(1))[0]);
  }
  const address = new URL(addressOf(request), location.href).href;
  if (address !== location.href) history.pushState(null, "", address);
  followAddress(false);
}

/**
 * A link to the current address changes nothing by itself, though the fields may have been edited.
 * @param {MouseEvent} event
 */
function repeatExample(event) {
  const { target, ctrlKey, metaKey, shiftKey } = event;
  const isExample = target instanceof HTMLAnchorElement && target.matches(".examples a");
  if (!isExample || target.href !== location.href || ctrlKey || metaKey || shiftKey) return;
  event.preventDefault();
  followAddress(false);
}

addEventListener("hashchange", navigate);
addEventListener("click", repeatExample);
find("[name=base]", HTMLElement).addEventListener("input", () => (isBasePicked = false));
addEventListener("submit", submit);
addEventListener("keydown", ({ key }) => key === "Escape" && stop());
find("#stop", HTMLElement).addEventListener("click", stop);
followAddress(false);
