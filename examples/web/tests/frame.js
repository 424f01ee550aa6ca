// What all the views share: stopping, links, the keyboard, narrow screens and bad input.

import assert from "node:assert/strict";
import { PHONE, enter, navigate, open, pageTest, primekit, settled, text, texts } from "./harness.js";

pageTest("Stop ends an endless range, keeps what was found, and frees the page", async (page) => {
  await open(page, "range");
  await enter(page, { hi: "10^12" });
  await page.waitForFunction(() => (document.querySelector("progress")?.value ?? 0) > 0);
  const [worker] = page.workers();
  assert.ok(worker);
  const closed = worker.waitForEvent("close");
  await page.getByRole("button", { name: "Stop" }).click();
  await closed;
  assert.match(await text(page, "#stopped"), /^Stopped/);
  assert.match(await text(page, "#result"), /Tested as far as \d+/);
  assert.equal(await text(page, ":focus"), "List");
  await enter(page, { hi: "10" });
  await settled(page);
  assert.deepEqual((await texts(page, "#passed li")).slice(0, 4), ["2", "3", "5", "7"]);
  assert.equal(await text(page, "#stopped"), "");
});

pageTest("on a phone, Stop's answer is on the screen wherever the page is scrolled to", async (page) => {
  for (const offset of [0, 3000]) {
    await open(page, "range");
    await enter(page, { hi: "10^15" });
    await page.locator("#passed li").nth(1999).waitFor();
    await page.evaluate((top) => scrollTo(0, top), offset);
    await page.getByRole("button", { name: "Stop" }).tap();
    const box = await page.locator("#stopped").boundingBox();
    assert.ok(box?.height && box.y >= 0 && box.y + box.height <= PHONE.viewport.height, JSON.stringify(box));
  }
}, PHONE);

pageTest("a stopped search keeps the factors that it has", async (page) => {
  await open(page, "test");
  await enter(page, { n: "12 * (2^521-1) * (2^607-1)" });
  await page.locator("#factors").waitFor();
  await page.keyboard.press("Escape");
  await settled(page);
  const rest = String((2n ** 521n - 1n) * (2n ** 607n - 1n));
  assert.deepEqual(await texts(page, ".factor"), ["2^2", "3", rest]);
  assert.equal(await text(page, ".factor.rest"), rest);
});

pageTest("the address reproduces each view in another tab, and Back returns", async (page) => {
  /** @type {Record<string, Record<string, string>>} */
  const inputs = {
    test: { n: "13# + 1" },
    chains: { n: "2^11 - 1", bases: "2, 3+8" },
    liars: { n: "7 × 13" },
    range: { lo: "1,000", hi: "0x1000", trials: "1" },
  };
  for (const [view, fields] of Object.entries(inputs)) {
    await open(page, view);
    const first = await text(page, "#result");
    await enter(page, fields);
    await settled(page);
    const second = await text(page, "#result");
    assert.ok(second && second !== first);

    const other = await page.context().newPage();
    await other.goto(page.url());
    await settled(other);
    assert.equal(await text(other, "#result"), second);
    for (const [name, value] of Object.entries(fields)) {
      assert.equal(await other.locator(`form:visible [name=${name}]`).inputValue(), value);
    }
    await other.close();

    await navigate(page, () => page.goBack());
    await settled(page);
    assert.equal(await text(page, "#result"), first);
  }
});

pageTest("the keyboard alone reaches a view, a number and a base's chain", async (page) => {
  const tabTo = async (/** @type {string} */ selector) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      assert.ok(presses < 12, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await open(page, "");
  await tabTo("[data-view=liars]");
  await navigate(page, () => page.keyboard.press("Enter"));
  await tabTo("#form-liars [name=n]");
  await page.keyboard.type("561\n");
  await settled(page);
  await tabTo(".bases");
  for (const key of ["Home", "ArrowDown", "ArrowRight", "ArrowUp", "ArrowLeft", "ArrowLeft"]) {
    await page.keyboard.press(key);
  }
  await settled(page);
  assert.deepEqual(await texts(page, "#chosen .value"), ["263", "166", "67", "1", "1"]);
});

pageTest(
  "nothing scrolls sideways on a phone",
  async (page) => {
    for (const address of [
      "test?n=2^255-19",
      "test?n=100!",
      `test?n=${"z".repeat(200)}`,
      "chains?n=561",
      "chains?n=2^128+1&bases=3,10^30",
      "liars?n=561",
      "liars?n=8193",
      "range?hi=10^4",
      "range?lo=2^63&hi=2^63+1000",
    ]) {
      await open(page, address);
      const overflowing = await page.evaluate(
        (width) =>
          [...document.querySelectorAll("html, .card, .chains")]
            .filter((part) => part.scrollWidth > Math.min(part.clientWidth, width))
            .map((part) => `${part.tagName}.${part.className}`),
        PHONE.viewport.width,
      );
      assert.deepEqual(overflowing, [], address);
    }
  },
  PHONE,
);

pageTest("bad input gets the command's cause, under the name of the field that holds it", async (page) => {
  await open(page, "test");
  for (const n of ["17xyz", "10/3", "3 - 5", "9^9^9", "1.23457E+18", "(1+2", "1,23,4", "7\u202e1"]) {
    await enter(page, { n });
    await settled(page);
    // Under --safe the command has the page's limit: it takes no giant forms.
    const { stderr } = primekit("test", "--safe", n);
    assert.equal(`${await text(page, "#refusal")}\n`, stderr.replace("primekit", "Number"));
    assert.equal(await text(page, "#result"), "");
  }
  for (const [address, message] of Object.entries({
    "test?n=": "Number: empty, where a number should be",
    "chains?n=ff": 'n: "ff": not a number; hex needs 0x in front',
    "range?lo=9&hi=3": "LO: must not be above HI",
    "range?trials=0": "Trials: must be at least 1, or nothing is tested",
  })) {
    await open(page, address);
    assert.equal(await text(page, "#refusal"), message);
  }
  for (const [address, field] of Object.entries({
    "range?hi=x": "hi",
    "range?trials=0": "trials",
    "range?trials=2^32": "trials",
    "chains?bases=2,,3": "bases",
    "chains?method=lucas": "method",
  })) {
    await open(page, address);
    assert.equal(await page.locator("form:visible [aria-invalid]").getAttribute("name"), field);
    assert.notEqual(await text(page, "#refusal"), "");
  }
});

pageTest("every field's message names it, and none speaks of the command", async (page) => {
  const names = {
    "test?n": "Number",
    "chains?n": "n",
    "chains?bases": "Bases",
    "liars?n": "n",
    "liars?base": "Base",
    "range?lo": "LO",
    "range?hi": "HI",
    "range?trials": "Trials",
    "range?seed": "The link's seed",
  };
  for (const [field, name] of Object.entries(names)) {
    for (const value of ["ffffffc5", "2024-03-04", "[]"]) {
      await open(page, `${field}=${value}`);
      const message = await text(page, "#refusal");
      assert.ok(message.startsWith(`${name}: `), message);
      assert.doesNotMatch(message, /--|rounds|""/);
    }
  }
});

pageTest("typed markup stays text", async (page) => {
  // With a space in it, it would be two bases.
  const markup = "<img/src=x><u>1</u>";
  for (const start of ["test?n=", "chains?bases=", "liars?base=", "range?seed=", "range?method=", "test?"]) {
    await open(page, start + encodeURIComponent(markup));
    assert.ok((await text(page, "#refusal")).includes(markup));
    assert.equal(await page.locator("main img, main u").count(), 0);
  }
});

pageTest("the content policy allows no source but the page's own", async (page) => {
  await open(page, "test");
  const policy = (await page.locator("[http-equiv=Content-Security-Policy]").getAttribute("content")) ?? "";
  assert.match(policy, /^default-src 'none';/);
  const sources = policy.split("; ").flatMap((rule) => rule.split(" ").slice(1));
  assert.deepEqual(new Set(sources), new Set(["'none'", "'self'", "'wasm-unsafe-eval'"]));
});
