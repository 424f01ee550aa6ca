import assert from "node:assert/strict";
import { enter, open, pageTest, primekit, settled, text, texts } from "./harness.js";

pageTest("the chains of 221 are those of the textbooks, with their marks", async (page) => {
  await open(page, "chains?n=221&bases=24,38,47");
  assert.deepEqual(await texts(page, "thead th"), ["base a", "a^55", "a^110", "a^220"]);
  const chains = [["80", "212", "81"], ["64", "118", "1"], ["174", "-1", "1"]];
  assert.deepEqual(await texts(page, "tbody .value"), chains.flat());
  assert.deepEqual(await texts(page, "tbody .root"), ["118"]);
  assert.deepEqual(await texts(page, "tbody .minus-one"), ["-1"]);
  assert.deepEqual(await texts(page, "tbody .one"), ["1", "1"]);
  assert.deepEqual(await texts(page, ".decides .value"), ["81", "118", "-1"]);
  assert.deepEqual(await texts(page, ".outcome"), ["witness", "witness", "liar"]);
  assert.equal(await text(page, "#conclusion"), "221 is composite: it is 13 * 17.");
});

pageTest("the marks differ in more than colour", async (page) => {
  await open(page, "chains?n=221&bases=38,47");
  const shapes = await page.evaluate(() =>
    ["other", "one", "minus-one", "root"].map((role) => {
      const value = document.querySelector(`tbody .value.${role}`) ?? document.body;
      const { borderRadius, borderColor } = getComputedStyle(value);
      const sign = getComputedStyle(value, "::before").content;
      return [borderRadius, borderColor === "rgba(0, 0, 0, 0)", sign].join();
    }),
  );
  assert.equal(new Set(shapes).size, 4, shapes.join("; "));
});

pageTest("the words are the command's", async (page) => {
  const words = (/** @type {string[]} */ parts) => parts.join(" ").trim().split(/\s+/);
  const cases = ["0", "3", "4", "7", "97", "561", "3215031751", "2^128+1", "2^521-1"].map((n) => ({ n }));
  const others = [{ n: "561", method: "fermat" }, { n: "1729", method: "solovay-strassen" }];
  for (const { n, method } of [...cases.map((one) => ({ ...one, method: "miller-rabin" })), ...others]) {
    await open(page, `chains?n=${n}&method=${method}`);
    const paragraphs = primekit("explain", n, "--method", method).stdout.split("\n\n");
    const prose = paragraphs.filter((paragraph) => !/^ *base a/.test(paragraph));
    assert.deepEqual(words(await texts(page, "#introduction p, .sentence, #conclusion")), words(prose));
  }
});

pageTest("a long chain keeps its ends and the entry that decides", async (page) => {
  // 2 has order 256 mod 2^128 + 1, so its chain is 2, 4, ... and meets -1 at the seventh square.
  await open(page, "chains?n=2^128+1&bases=2");
  const values = ["2", "4", String(2n ** 64n), "-1", "1", "1", "1"];
  assert.deepEqual(await texts(page, "tbody .value"), values);
  assert.deepEqual(await texts(page, "thead .gap"), ["4 more", "118 more"]);
});

pageTest("spaces, commas and semicolons all part bases, and an expression stays whole", async (page) => {
  await open(page, "chains?n=221");
  for (const bases of [
    "21 174 200",
    "21;174; 200;",
    " 21, 174 , 200, ",
    "21，174\u00a0200",
    "[21, 174, 200]",
    "3 * 7 175 - 1 ( 10 ^ 2 )* 2",
    "22- 1 0xAE 2e2",
  ]) {
    await enter(page, { bases });
    await settled(page);
    assert.deepEqual(await texts(page, "[data-outcome=liar] th"), ["21", "174", "200"], bases);
    assert.equal(await page.locator("tbody").count(), 3);
  }
});

pageTest("bases that can be read in two ways are refused", async (page) => {
  for (const [bases, message] of Object.entries({
    "5 -1": /^Bases: "5 -1": one base or two/,
    "1,000,003": /^Bases: "000": looks like a group of digits/,
    "2, 1,729": /^Bases: "1,729": one base or several\? Write 1729 or 1, 729/,
    " 21,174 , 200, ": /^Bases: "21,174": one base or several/,
    "2 and 3": /^Bases: "and": not a number/,
    ["2 ".repeat(101)]: /^Bases: the table holds 100 at most/,
  })) {
    await open(page, `chains?bases=${encodeURIComponent(bases)}`);
    assert.match(await text(page, "#refusal"), message);
  }
});
