import assert from "node:assert/strict";
import { open, pageTest, primekit, settled, text, texts } from "./harness.js";

pageTest("one trial lets composites through, and exactly those are pointed out", async (page) => {
  await open(page, "range?lo=0&hi=10000&trials=1");
  const primes = primekit("list", "0", "10000").lines;
  const passed = await texts(page, "#passed li");
  const composites = passed.filter((n) => !primes.includes(n));
  assert.equal(passed.length - composites.length, 1229);
  assert.ok(composites.length > 1);
  assert.deepEqual(await texts(page, "#passed del"), composites);
  const verdicts = primekit("test", ...composites).lines.map((line) => line.replace(":", ""));
  assert.deepEqual(await texts(page, "#slipped li"), verdicts);
  assert.match(await text(page, "#tally"), RegExp(` ${composites.length} composites slipped through`));
});

pageTest("twenty trials let none through, and all are counted though not all are listed", async (page) => {
  await open(page, "range?lo=1&hi=10^5&trials=20");
  assert.equal(await text(page, "#tally"), "9,592 numbers passed. No composite was found among them.");
  assert.equal(await page.locator("#passed li").count(), 2000);
  assert.equal(await text(page, "#result h2"), "The first 2,000 that passed");
  await open(page, "range?lo=1&hi=100&trials=20");
  assert.equal(await text(page, "#result h2"), "All that passed");
});

pageTest("bounds may have any size", async (page) => {
  for (const method of ["miller-rabin", "bpsw"]) {
    await open(page, `range?lo=10^100&hi=10^100+1000&trials=2&method=${method}`);
    assert.deepEqual(await texts(page, "#passed li"), ["LO+267", "LO+949"]);
    await page.getByText("They are probable primes").waitFor();
    await open(page, `range?lo=2^64-60&hi=2^64+14&trials=20&method=${method}`);
    assert.deepEqual(await texts(page, "#passed li"), [2n ** 64n - 59n, 2n ** 64n + 13n].map(String));
  }
});

pageTest("new bases let others through, and their address reproduces them", async (page) => {
  await open(page, "range?hi=10^5&trials=1");
  const before = await texts(page, "#slipped a");
  await page.getByRole("button", { name: "New bases" }).click();
  await settled(page);
  const after = await texts(page, "#slipped a");
  assert.notDeepEqual(after, before);
  await page.reload();
  await settled(page);
  assert.deepEqual(await texts(page, "#slipped a"), after);
});
