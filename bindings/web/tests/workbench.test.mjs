// The built page in real Chromium, from file://. `PIVOTRACE` names the command to compare it with.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const root = new URL("../../../", import.meta.url);
const PAGE = new URL("target/web/pivotrace.html", root).href;
const COMMAND = process.env.PIVOTRACE ?? fileURLToPath(new URL("target/debug/pivotrace", root));
const KILN = "max 7x + 4y\nkiln: 2x + y <= 11\nclay: x + 3y <= 18";

const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(() => browser.close());

const command = (args, input) => execFileSync(COMMAND, args, { input, encoding: "utf8" });
const address = (problem, rest = "") => `#problem=${encodeURIComponent(problem)}${rest}`;

/** A test on a fresh page, which must log no error and ask for nothing but itself. */
function use(name, fragment, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const page = await context.newPage();
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (it) => it.type() === "error" && trouble.push(it.text()));
    context.on(
      "request",
      (it) => it.url().startsWith(PAGE) || it.url().startsWith("blob:") || trouble.push(it.url()),
    );
    await page.goto(PAGE + fragment);
    await page.locator("body[aria-busy]").waitFor();

    const shows = (selector, text) =>
      page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const open = (name) => page.getByRole("tab", { name }).click();
    await body({ page, shows, press, open });
    assert.deepEqual(trouble, []);
    await context.close();
  });
}

async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "utf8");
}

use(
  "the answer follows the typing, and an error is marked at its place",
  "",
  async ({ page, shows }) => {
    await shows("#answer", "The maximum is 87/4");
    const editor = page.getByLabel("Your problem");
    await editor.clear();
    await editor.pressSequentially(KILN);
    await shows("#answer", "The maximum is 41");
    await shows("#understood", "clay");
    await editor.pressSequentially("\nx^2 <= 1");
    await shows("#problem-notes", "Line 4: a power is not linear");
    assert.equal(await page.locator("#problem-editor mark").textContent(), "^");
    assert.equal(await page.locator("#answer").isVisible(), false);
  },
);

use("a file is dropped or opened, packed or not", "", async ({ page, shows, press }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "kiln.txt"));
    return transfer;
  }, KILN);
  await page.dispatchEvent("#problem-text", "drop", { dataTransfer });
  await shows("#answer", "The maximum is 41");

  const buffer = gzipSync(command(["convert", "min x; 3x >= 2", "-", "--to", "mps"]));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open a file")]);
  await chooser.setFiles({ name: "p.mps.gz", mimeType: "application/gzip", buffer });
  await shows("#answer", "The minimum is 2/3");
});

use("the gallery's answers are the command's", "#tab=take", async ({ page, press }) => {
  const names = await page
    .locator("#gallery optgroup option")
    .evaluateAll((all) => all.map((it) => it.value));
  assert.ok(names.length > 15);
  for (const name of names) {
    await page.selectOption("#gallery", name);
    await page.locator("body[aria-busy=false]").waitFor();
    const expected = command(["solve", "-", "--json"], await page.inputValue("#problem-text"));
    assert.equal(await downloaded(page, () => press("Download the answer")), expected, name);
    // Chromium holds back a burst of downloads.
    await page.waitForTimeout(120);
  }
});

use(
  "a run is watched by buttons and keys, with every method",
  address(KILN, "&method=primal"),
  async ({ page, shows }) => {
    await shows(".frame", "x enters with the largest reduced cost");
    await page.getByRole("button", { name: "Next" }).click();
    await shows(".frame h2", "After step 1");
    await page.keyboard.press("ArrowRight");
    await shows(".result", "The optimal value is 41");
    assert.equal(await page.locator("#region .stop.now").count(), 1);

    // The keys belong to the editor while it has the focus.
    await page.getByLabel("Your problem").press("ArrowLeft");
    assert.equal(await page.textContent("nav output"), "2 of 2");
    await page.getByLabel("View").selectOption("cj-zj");
    await shows(".frame .tableau", "basis");

    for (const method of await page
      .locator("[name=method] option")
      .evaluateAll((all) => all.map((it) => it.value))) {
      await page.selectOption("[name=method]", method);
      await shows("#watch-output > p", `Method ${method},`);
      await page.getByRole("button", { name: "Last step" }).click();
      await shows(".result", "The optimal value is 41");
    }
  },
);

use("a cycle is drawn as a loop, and two rules run side by side", "", async ({ page, shows }) => {
  await page.selectOption("#gallery", "beale");
  await page.locator("#bases .arrow.loop").first().waitFor({ state: "attached" });
  await page.getByLabel("Beside").selectOption("greatest");
  await shows("#summary", "The paths first part at step 1");
  await shows(".pivots thead", "greatest");
});

use(
  "Beale's cycle is gone round by hand, and then escaped",
  "",
  async ({ page, shows, press, open }) => {
    const pivot = (name) => page.locator(`#pivot-output [data-pivot="${name}"]`).click();
    await open("Pivot yourself");
    await press("Load Beale’s problem");
    await shows("#answer", "1/20");
    await pivot("x2:s1");
    await shows("#coach", "x2 is not a candidate to enter");
    await press("Hint");
    assert.equal(await page.locator(".hinted").getAttribute("data-pivot"), "x1:s1");

    for (const [index, name] of ["x1:s1", "x2:s2", "x3:x1", "x4:x2", "s1:x3", "s2:x4"].entries()) {
      await pivot(name);
      await shows("#coach", `Step ${index + 1} is made`);
    }
    await shows(".frame h2", "seen before");
    await pivot("x1:s1");
    await shows("#coach", "Step 7 is made");
    await press("Undo");
    await shows("#coach", "Step 6 is made");
    await page.locator('#pivot-output [data-pivot="x1:s2"]').press("Enter");
    await shows("#coach", "Step 7 is made");
    await pivot("x3:s3");
    await shows(".result", "The optimal value is −1/20");
  },
);

use(
  "pasted tableaux have their first slip marked",
  address(KILN),
  async ({ page, shows, press, open }) => {
    await open("Check my work");
    await press("Show me an example");
    await shows("#check-output", "1 misprint, 3 carried errors");
    assert.equal(await page.textContent("#check-output .slip"), "4");

    const work =
      "x y s t b\ns 2 1 1 0 11\nt 1 3 0 1 18\nz -7 -4 0 0 0\n\nx 1 1/2 1/2 0 11/2\nt 0 5/2 -1/2 1 27/2\nz 0 -1/2 7/2 0 77/2";
    await page.getByLabel("Your tableaux or dictionaries").fill(work);
    await shows("#check-output", "27/2 should be 25/2");
  },
);

use(
  "the results are taken away, and a link restores the state",
  address(KILN, "&layout=tableau&step=1"),
  async ({ page, shows, press, open }) => {
    const copied = async (button, word) => {
      await press(button);
      await shows("#taken", word);
      return page.evaluate(() => navigator.clipboard.readText());
    };
    const trace = (format) =>
      command(["trace", "-", "-m", "primal", "--layout", "tableau", "--format", format], KILN);
    await open("Take it away");
    await shows("#study-proof", "17/5");
    await shows("#study-ranges", "33");
    await shows("#study-optima", "The optimal set is one point");
    assert.equal(await copied("Copy as LaTeX", "LaTeX"), trace("latex"));
    assert.equal(await copied("Copy as Markdown", "Markdown"), trace("markdown"));
    assert.equal(await downloaded(page, () => press("Download the trace")), trace("html"));

    const link = await copied("Copy a link", "link");
    await page.goto("about:blank");
    await page.goto(link);
    await shows(".frame:has(.tableau) h2", "After step 1");
    assert.equal(await page.inputValue("#problem-text"), KILN);
  },
);

use("a link may turn the objective round", address(KILN, "&minimize"), async ({ page, shows }) => {
  await shows("#answer", "The minimum is 0");
  await page.evaluate((hash) => (location.hash = hash), address(KILN));
  await shows("#answer", "The maximum is 41");
});

use(
  "an endless run is stopped, and the page goes on",
  address(command(["generate", "klee-minty", "40"])),
  async ({ page, shows, press }) => {
    await shows("#answer", "The minimum is");
    await press("Stop");
    await shows("#watch-output", "Stopped.");
    await page.getByLabel("Your problem").fill(KILN);
    await shows(".frame", "x enters");
  },
);

const MARKUP = "<img src=//x.invalid/ onerror=alert(1)>";
use(
  "text from the address stays text",
  address(`,"${MARKUP}"\nmax,1\n"${MARKUP}r",1,<=,4`, `&work=${encodeURIComponent(MARKUP)}`),
  async ({ page, shows, open }) => {
    await shows("#answer", MARKUP);
    for (const tab of ["Pivot yourself", "Check my work", "Take it away", "Watch"]) {
      await open(tab);
      await page.locator("body[aria-busy=false]").waitFor();
      assert.equal(await page.locator("img").count(), 0);
    }
    await page.evaluate(
      (hash) => (location.hash = hash),
      `#problem=max%20x;x<=3%&method=${MARKUP}`,
    );
    await shows("#problem-notes .failure", "%");
    await page.evaluate(
      (hash) => (location.hash = hash),
      `#problem=max%20x+y;x+y<=3&method=${MARKUP}`,
    );
    await shows("#watch-output .failure", "<img");
    await shows("#answer", "The maximum is 3");
  },
);

use(
  "nothing is wider than a phone, and the tabs take the arrow keys",
  "",
  async ({ page }) => {
    await page.getByRole("tab", { name: "Watch" }).focus();
    for (const name of ["Pivot yourself", "Check my work", "Take it away", "Watch"]) {
      await page.keyboard.press("ArrowRight");
      await page.getByRole("tabpanel", { name }).waitFor();
      await page.locator("body[aria-busy=false]").waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375, name);
    }
  },
  { viewport: { width: 375, height: 700 }, colorScheme: "dark" },
);
