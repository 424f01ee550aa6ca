// Links, Back and the focus.

import assert from "node:assert/strict";
import { PHONE, enter, follow, navigate, open, pageTest, settled, text, texts } from "./harness.js";

/** @import { Page } from "playwright-core" */

/** @param {Page} page */
async function back(page) {
  await navigate(page, () => page.goBack());
  await settled(page);
}

pageTest(
  "Back from a composite returns to its place in the list, and to its link",
  async (page) => {
    await open(page, "range?hi=10^5&trials=1&method=fermat");
    const link = page.locator("#slipped a").last();
    const [name, list] = [await link.textContent(), await text(page, "#result")];
    await link.focus();
    const place = await page.evaluate(() => scrollY);
    assert.ok(place > 1000);
    await navigate(page, () => page.keyboard.press("Enter"));
    await settled(page);
    assert.deepEqual([await text(page, "#number"), await page.evaluate(() => scrollY)], [name, 0]);
    await back(page);
    assert.deepEqual([await text(page, ":focus"), await page.evaluate(() => scrollY)], [name, place]);
    assert.equal(await text(page, "#result"), list);
  },
  PHONE,
);

pageTest("Back to a range that was left unfinished shows what it had found", async (page) => {
  await open(page, "range");
  await enter(page, { hi: "10^12" });
  const link = page.locator("#slipped a").first();
  const name = (await link.textContent()) ?? "";
  await follow(page, name);
  await back(page);
  assert.match(await text(page, "#stopped"), /^Stopped/);
  assert.equal(await text(page, ":focus"), name);
});

pageTest("a link that goes with its result hands the focus to the next heading", async (page) => {
  await open(page, "test?n=2^67-1");
  await page.getByRole("link", { name: "See the witness's chain" }).focus();
  await navigate(page, () => page.keyboard.press("Enter"));
  assert.equal(await text(page, ":focus"), "Square it, and watch for 1");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#form-chains [name=n]:focus").count(), 1);
  await back(page);
  assert.equal(await text(page, ":focus"), "See the witness's chain");
  // A link that stays keeps the focus.
  await follow(page, "561");
  assert.equal(await text(page, ":focus"), "561");
});

pageTest("what Back shows still works", async (page) => {
  await open(page, "test?n=1000003");
  await open(page, "test?n=97");
  await back(page);
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download the certificate" }).click();
  assert.equal(await (await download).failure(), null);

  await open(page, "liars?n=221");
  await follow(page, "91");
  await back(page);
  await page.getByRole("option", { name: "38: Fermat liar", exact: true }).click();
  await settled(page);
  assert.deepEqual(await texts(page, "#chosen .value"), ["64", "118", "1"]);
  assert.match(page.url(), /#liars\?n=221&base=38$/);
});

pageTest("a link's bad part is named, the rest is shown, and the form goes on working", async (page) => {
  /** @type {[string, string, string, Record<string, string>][]} */
  const cases = [
    ["range?seed=x", "range", `The link's seed: "x": not a number. 1 is used instead.`, { hi: "99" }],
    ["range?seed=2^64", "range", "The link's seed: must be below 2^64. 1 is used instead.", { hi: "99" }],
    ["liars?n=221&base=500", "liars", "Base: must be from 2 to 219. 21 is used instead.", { n: "561" }],
    ["liars?base=-1x", "liars", `Base: "-1x": not a number. 21 is used instead.`, { base: "5" }],
    ["chains?method=lucas", "chains", `Test: "lucas" is not in the list. Miller-Rabin is used instead.`, { n: "9" }],
    ["range?method=", "range", `Test: "" is not in the list. Plain Miller-Rabin is used instead.`, { hi: "99" }],
    ["chains?base=2", "chains", `The link has "base", for which this view has no field.`, { n: "9" }],
    ["lairs", "test", `The link names no view: "lairs".`, { n: "9" }],
  ];
  for (const [address, usual, message, fields] of cases) {
    await open(page, usual);
    const expected = await text(page, "#result");
    await open(page, address);
    assert.deepEqual([await text(page, "#refusal"), await text(page, "#result")], [message, expected]);
    await enter(page, fields);
    await settled(page);
    assert.equal(await text(page, "#refusal"), "", address);
    assert.equal(await page.locator("[aria-invalid]").count(), 0);
    assert.ok(![expected, ""].includes(await text(page, "#result")), address);
  }
});
