// What the browser tests share. PagesIT runs them, with STATE and LAUNCHER naming a stack that has the test bypass on.
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { STATE, LAUNCHER, ALL_LANGUAGES, SCREENSHOTS } = process.env;
export const { apiUrl } = JSON.parse(readFileSync(`${STATE}/stack.json`, "utf8"));
export const LANGUAGES = ["en", "he", "ru"];
/** A flow is the same in every language, so each runs in one. tour.spec.mjs looks at the pages in all three. */
export const languages = (usual) => (ALL_LANGUAGES ? LANGUAGES : [usual]);
/** It starts a JVM, so it is only for what has no route. */
export const cli = (...words) => execFileSync(LAUNCHER, [...words, "--state", STATE], { stdio: "pipe" }).toString();
export const invoke = (name, event) => send(`/2015-03-31/functions/${name}/invocations`, event);
export async function send(path, body, headers, method = "POST") {
  const response = await fetch(apiUrl + path, { method, headers, body: JSON.stringify(body) });
  return response.status === 204 ? undefined : response.json();
}
export const as = (clerkId, method, path, body) => send(path, body, { "x-test-user-id": clerkId }, method);
export const userOf = (clerkId) => as(clerkId, "GET", "/users/me");
export const apiSays = (lang, code) =>
  JSON.parse(readFileSync(`../../layers/shared/src/main/resources/usersauth/http/messages/${lang}.json`, "utf8"))[code];
export const inClerk = async (email) =>
  (await send("/clerk/dev/users", undefined, {}, "GET")).users.find(
    (u) => u.email_addresses[0].email_address === email,
  );

export const COMPLETE = {
  last_name: "Doe",
  phone: "0522345678",
  birth_date: "1990-04-23",
  gender: "female",
  emergency_contact_name: "Eli",
  emergency_contact_phone: "036532407",
};

export async function seed(fixture) {
  const answer = await send("/local/seed", fixture);
  expect(answer).toHaveProperty("users");
}

export const publishTerms = (type, version, locale = "en") =>
  seed({ legal_documents: [{ type, version, locale, url: `${apiUrl}/${type}` }] });

/** A fixture's user, whose Clerk id is `user_<gym>_<name>`. */
export const person = (name, gym, role = "member") => ({
  ...COMPLETE,
  email: `${name}@${gym}.example.com`.toLowerCase(),
  clerk_id: `user_${gym}_${name}`,
  first_name: name,
  memberships: role ? [{ organization_id: gym, role }] : [],
});

/** Half a year past that birthday, whenever the test runs. */
export const aged = (years) => new Date(Date.now() - (years + 0.5) * 365.25 * 86_400_000).toISOString().slice(0, 10);

/** Seeds a gym with the owner Orit, and others by name and role. A null role is no membership. */
export async function openGym(id, others = {}) {
  const roles = Object.entries({ Orit: "owner", ...others });
  await seed({ users: roles.map(([name, role]) => person(name, id, role)) });
  const user = (name) => `user_${id}_${name}`;
  const call = (method, path, body) => as(user("Orit"), method, `/organizations/${id}${path}`, body);
  async function linkFor(walkIn) {
    const { userId } = await call("POST", "/members", { phone: "052-5550400", ...walkIn });
    return (await call("POST", `/members/${userId}/link`)).token;
  }
  return {
    owner: user("Orit"),
    user,
    call,
    linkFor,
    set: async (name, edit) => call("PATCH", `/members/${(await userOf(user(name))).id}`, edit),
    publish: (type, required, title, body = "Words") =>
      call("PUT", `/documents/${type}`, { required, texts: { en: { title, body } } }),
    /** Resolves to the child. */
    enrol: async (parent, firstName, birthDate) =>
      as(user(parent), "POST", "/users/me/join", {
        token: await linkFor({ firstName, birthDate }),
        child: "new",
        birthDate,
      }),
  };
}

/** Resolves to the text of the file that an action saves. */
export async function downloaded(page, action, timeout) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout }), action()]);
  return readFileSync(await download.path(), "utf8");
}

/** A CSV's rows by its header, as the pages' own parser reads them. */
export async function recordsIn(csv) {
  const parser = { exports: {} };
  new Function("module", "exports", await (await fetch(`${apiUrl}/assets/papaparse.js`)).text())(
    parser,
    parser.exports,
  );
  return parser.exports.parse(csv, { header: true, delimiter: ",", skipEmptyLines: true }).data;
}

/** Playwright's fill() types a long text far more slowly than a browser pastes it. */
export const paste = (page, rows) =>
  page.locator("#rows").evaluate(
    (box, text) => {
      box.value = text;
      box.dispatchEvent(new Event("input", { bubbles: true }));
    },
    rows.map((cells) => cells.join("\t")).join("\n"),
  );

export const rowOf = (page, text) => page.locator("#members > li").filter({ hasText: text });

/** The next such request reaches the service, and its answer does not come back. */
export async function loseAnswer(page, method, url) {
  let lost = false;
  await page.route(url, async (route) => {
    if (lost || route.request().method() !== method) return route.fallback();
    lost = true;
    await route.fetch();
    await route.abort();
  });
}

/** An answer that comes between the press and the release can move the target, and the click is then lost. */
async function atRest(target) {
  await target.waitFor();
  await target.page().locator("#busy:popover-open").waitFor({ state: "detached" });
  return target;
}

/** A page drops a quick second click at one spot, so this moves the pointer first, as a hand would. */
export async function clickWhileBusy(target) {
  await target.page().mouse.move(0, 0);
  await target.click();
}

/** Use these two in place of Playwright's own. They wait until the page has no request under way. */
export const click = async (target) => clickWhileBusy(await atRest(target));
export const check = async (target) => (await atRest(target)).check();

/**
 * The second click of a double click, at its worst: the first one's answer has redrawn the page, and `next` lies under
 * the pointer. The clock stands still, so the answer may take as long as it likes.
 */
export async function doubleClickOnto(first, next) {
  const page = first.page();
  await page.clock.setFixedTime(Date.now());
  await click(first);
  await expect(first).toBeHidden();
  await expect(page.locator("main")).not.toHaveAttribute("data-acting");
  const button = await next.elementHandle();
  await button.evaluate((button) => {
    Object.assign(button.style, { position: "fixed", inset: 0, zIndex: 2, width: "100vw" });
    for (const type of ["mouseup", "click"]) button.addEventListener(type, () => (button.dataset.last = type));
  });
  await page.mouse.down();
  await page.mouse.up();
  expect(await button.getAttribute("data-last")).toBe("mouseup");
  await button.evaluate((button) => button.removeAttribute("style"));
}

/** An empty one is hidden only once the style sheet has loaded. */
export const alertOn = (page) => page.getByRole("alert").filter({ hasText: /./ });

/** A string with a name in it, as the pages write one. */
export const naming = (text, name) => text.replace(/\{\w+\}/, () => `\u2068${name}\u2069`);

/** Changes who is signed in, and the page is not told. */
export const setSession = (page, session) =>
  page.evaluate((session) => localStorage.setItem("users-auth.session", JSON.stringify(session)), session);

/** Fails on any error that a page's script does not catch. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** L1 and the width, on what the page shows now. With SCREENSHOTS set, it leaves pictures for people to look at. */
export async function look(page, name) {
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "false");
  await expect(page.locator("#busy")).toHaveJSProperty("offsetHeight", 0);
  expect(await page.locator("body").innerText()).not.toMatch(
    /undefined|\bnull\b|\{\w+\}|\b(common|staff|join|paste|files|documents|children|audit|field|account|member\.(role|status))\.[a-z]+(?!\S*@)/,
  );
  const untranslated = (elements) =>
    elements.filter((e) => !e.textContent || e.textContent === e.dataset.text).map((e) => e.dataset.text);
  expect(await page.locator("[data-text]").evaluateAll(untranslated)).toEqual([]);
  for (const [size, width] of [
    ["phone", 375],
    ["desktop", 1100],
  ]) {
    await page.setViewportSize({ width, height: 720 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const path = `../target/screens/${page.url().split("/")[3]}-${name}-${size}.png`;
    if (SCREENSHOTS) await page.screenshot({ path, fullPage: true });
  }
}

/** The same, and axe. */
export async function inspect(page, name) {
  await look(page, name);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

export function pagesIn(lang) {
  const file = `../local-stack/src/main/resources/usersauth/tools/pages/locales/${lang}.json`;
  const strings = JSON.parse(readFileSync(file, "utf8"));
  const t = (key) => key.split(".").reduce((node, part) => node[part], strings);
  return {
    t,
    at: (name) => `${apiUrl}/${lang}/${name}`,
    press: (page, key) => click(page.getByRole("button", { name: t(key), exact: true })),
    /** Opens a page as that person, who has accepted whatever another test has published. */
    async enter(page, clerkId, name) {
      const documentIds = (await as(clerkId, "GET", "/legal/documents")).documents.map(({ id }) => id);
      if (documentIds.length) await as(clerkId, "POST", "/users/me/consents", { documentIds });
      await page.goto(`${apiUrl}/blank`);
      await setSession(page, { clerkId, stubbed: false });
      await page.goto(`${apiUrl}/${lang}/${name}`);
    },
    async signUp(page, email) {
      await page.goto(`${apiUrl}/${lang}/sign-up`);
      await page.getByLabel(t("auth.signUp.email")).fill(email);
      await page.getByLabel(t("complete-profile.firstName")).fill("Typed");
      await page.keyboard.press("Enter");
    },
    async signIn(page, email) {
      await page.goto(`${apiUrl}/${lang}/sign-in`);
      await page.getByRole("button", { name: email }).click();
    },
  };
}
