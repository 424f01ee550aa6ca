import assert from "node:assert/strict";
import { PHONE, enter, follow, open, pageTest, primekit, settled, text, texts } from "./harness.js";

pageTest("221, 561 and 2465 are one click away, with the liars that the command lists", async (page) => {
  await open(page, "liars?n=9");
  for (const [n, shares] of Object.entries({
    221: ["14 Fermat liars 6.42%", "4 strong liars 1.83%"],
    561: ["318 Fermat liars 56.99%", "8 strong liars 1.43%"],
    2465: ["1,790 Fermat liars 72.71%", "68 strong liars 2.76%"],
  })) {
    await follow(page, n);
    assert.deepEqual(await texts(page, ".meter p"), shares);
    assert.equal(await page.locator(".bases .base").count(), Number(n) - 3);
    assert.deepEqual(await texts(page, ".bases .strong"), primekit("liars", n).lines);
    const fermat = primekit("liars", n, "--method", "fermat").lines;
    assert.deepEqual(await texts(page, ".bases :not(.witness)"), fermat);
  }
});

pageTest("the bar of 1891's strong liars stops just short of the 1/4 bound", async (page) => {
  await open(page, "liars?n=1891");
  const [fill, bound] = await Promise.all([".strong .fill", ".bound"].map((part) => page.locator(part).boundingBox()));
  assert.ok(fill && bound);
  // 448 of its 1888 bases lie.
  assert.ok(Math.abs(fill.width / (bound.x - fill.x) - 448 / 472) < 0.01);
});

pageTest("clicking a base shows its chain, and the address keeps it", async (page) => {
  await open(page, "liars?n=221");
  await page.getByRole("option", { name: "38: Fermat liar", exact: true }).click();
  await settled(page);
  assert.deepEqual(await texts(page, "#chosen .value"), ["64", "118", "1"]);
  await page.reload();
  await settled(page);
  assert.deepEqual(await texts(page, "#chosen .value"), ["64", "118", "1"]);
  assert.equal(await text(page, "[aria-selected]"), "38");
});

pageTest("a typed base stays when n changes, and a picked one goes", async (page) => {
  await open(page, "liars");
  /** @type {Record<string, string>[]} */
  const steps = [{ n: "2047", base: "2" }, { n: "561" }];
  for (const fields of steps) {
    await enter(page, fields);
    await settled(page);
    assert.equal(await text(page, "#chosen h2"), "The chain of base 2");
  }
  await page.getByRole("option", { name: "500: Fermat liar", exact: true }).click();
  await settled(page);
  await enter(page, { n: "221" });
  await settled(page);
  assert.equal(await text(page, "#refusal"), "");
});

pageTest("an example's link works when it is the current address", async (page) => {
  await open(page, "liars?n=91");
  await page.locator("#form-liars [name=n]").fill("15");
  await follow(page, "91");
  assert.equal(await page.locator("#form-liars [name=n]").inputValue(), "91");
});

pageTest("a prime has no liars, and an even number only Fermat's", async (page) => {
  await open(page, "liars?n=97");
  assert.equal(await page.locator(".bases .passes").count(), 94);
  await open(page, "liars?n=28");
  assert.deepEqual(await texts(page, ".bases :not(.witness)"), ["9", "25"]);
  assert.deepEqual(await texts(page, ".meter p"), ["2 Fermat liars 8.00%"]);
});

pageTest("what cannot be drawn is refused, with the limits", async (page) => {
  for (const n of ["3", "10001", "2^200"]) {
    await open(page, `liars?n=${n}`);
    assert.match(await text(page, "#refusal"), /from 4 to 10000/);
  }
  await open(page, "liars?n=221&base=220");
  assert.match(await text(page, "#refusal"), /from 2 to 219/);
});

pageTest("the legend claims no more than is so", async (page) => {
  await open(page, "liars?n=561");
  assert.equal(await text(page, ".legend .fermat + span small"), "fools Fermat's test, not Miller-Rabin");
  // PARI/GP: 80 units mod 561 have a^280 = (a/561), and 1 and -1 are two of them.
  assert.match(await text(page, "#shares"), /Solovay-Strassen .* 78 liars/);
  await open(page, "liars?n=28");
  assert.equal(await text(page, ".legend .fermat + span small"), "fools Fermat's test");
});

pageTest(
  "the liars of a large n are listed, and a tap, a key or the field chooses one",
  async (page) => {
    const chosen = async () => {
      await settled(page);
      const base = await page.locator("#form-liars [name=base]").inputValue();
      assert.equal(await text(page, "#chosen h2"), `The chain of base ${base}`);
      assert.equal(await text(page, "[aria-selected]"), base);
      return base;
    };
    await open(page, "liars?n=2465");
    const strong = primekit("liars", "2465").lines;
    const others = primekit("liars", "2465", "--method", "fermat").lines.filter((a) => !strong.includes(a));
    assert.deepEqual(await texts(page, "#lists h2"), ["68 strong liars", "1,722 other Fermat liars"]);
    assert.deepEqual(await texts(page, "#lists button"), [...strong, ...others]);

    const button = page.locator("#lists button").nth(1);
    const size = await button.boundingBox();
    assert.ok(size && Math.min(size.width, size.height) >= 32);
    await button.tap();
    assert.equal(await chosen(), strong[1]);
    await page.keyboard.press("ArrowRight");
    assert.equal(await chosen(), strong[2]);
    await page.keyboard.press("Tab");
    await page.keyboard.press("End");
    assert.equal(await chosen(), others.at(-1));

    await enter(page, { base: "13" });
    assert.equal(await chosen(), "13");
    assert.deepEqual(await texts(page, "#chosen .value"), ["608", "2379", "1", "1", "1", "1"]);
    await enter(page, { n: "221" });
    await settled(page);
    assert.equal(await text(page, "[aria-selected]"), "13");
  },
  PHONE,
);

for (const viewport of [{ width: 390, height: 844 }, PHONE.viewport, { width: 1280, height: 720 }]) {
  pageTest(
    `at ${viewport.width} px nothing covers the picture, and a linked base is in sight with its chain`,
    async (page) => {
      const isInSight = (/** @type {string} */ selector) =>
        page.locator(selector).first().evaluate((part) => {
          const { x, y, width, height } = part.getBoundingClientRect();
          return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        });
      await open(page, "liars?n=561");
      assert.ok(await isInSight("#picture .bases"));
      assert.equal(await page.evaluate(() => scrollY), 0);
      for (const link of ["n=221&base=200", "n=721&base=719", "n=2465&base=2418", "n=9999&base=9997"]) {
        await open(page, `liars?${link}`);
        assert.ok(await isInSight("[aria-selected]"), link);
        assert.ok(await isInSight("#chosen .decides"), link);
      }
    },
    { viewport },
  );
}
