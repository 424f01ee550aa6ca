// The Range view.

import { addressOf } from "./address.js";
import { counted, element } from "./text.js";

/** @import { Range, View } from "./events.js" */

/** @type {View} */
export function rangeView(root) {
  const headline = element("p", { id: "tally", role: "status" });
  const scope = element("p", { class: "aside" });
  const slipped = element("ul", { id: "slipped" });
  const passed = element("ul", { id: "passed" });
  const moreSlipped = element("p", { class: "aside" });
  const heading = element("h2", {});
  const cards = [
    element("section", { class: "card" }, headline, scope, slipped, moreSlipped),
    element("section", { class: "card" }, heading, passed),
  ];

  return (result) => {
    if (result.type !== "range") return;
    if (!root.firstChild) root.append(...cards);
    headline.replaceChildren(...tally(result));
    scope.textContent = caveats(result);
    slipped.append(...result.newSlipped.map(slippedItem));
    passed.append(...result.newPassed.map(passedItem));
    const [someSlipped, somePassed] = [cutAt(slipped, result.slipped), cutAt(passed, result.passed)];
    moreSlipped.textContent = someSlipped && `These are the first ${someSlipped}.`;
    heading.textContent = somePassed ? `The first ${somePassed} that passed` : "All that passed";
    cards[1]?.toggleAttribute("hidden", !result.passed);
  };
}

/** @param {Range} range */
function tally({ passed, slipped }) {
  const strong = slipped
    ? element("strong", { class: "bad" }, `${counted(slipped, "composite")} slipped through.`)
    : element("strong", { class: "good" }, passed ? "No composite was found among them." : "");
  return [`${counted(passed, "number")} passed. `, strong];
}

/** @param {Range} range */
function caveats({ passed, slipped, probable, reached }) {
  const truth = probable
    ? `${slipped ? "The others" : "They"} are probable primes: they also pass BPSW.`
    : `An exact test shows that ${slipped ? "the others" : "they"} are prime.`;
  return [reached && `Tested as far as ${reached}.`, passed > slipped && truth].filter(Boolean).join(" ");
}

/**
 * How many the list shows, if that is not all.
 * @param {HTMLElement} list
 * @param {number} total
 */
function cutAt({ childElementCount: listed }, total) {
  return total > listed ? listed.toLocaleString("en") : "";
}

/** @param {Range["newSlipped"][number]} composite */
function slippedItem({ name, n, verdict }) {
  const link = element("a", { href: addressOf({ view: "test", n }) }, name);
  return element("li", {}, link, " ", element("small", {}, verdict));
}

/** @param {Range["newPassed"][number]} number */
function passedItem({ name, slipped }) {
  return element("li", {}, slipped ? element("del", { title: "composite" }, name) : name);
}
