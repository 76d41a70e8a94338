// Every page in every language, at a phone's width and a desk's. The flows that lead there each run in one language.
import { expect } from "@playwright/test";
import {
  LANGUAGES,
  aged,
  as,
  click,
  look,
  openGym,
  pagesIn,
  paste,
  publishTerms,
  rowOf,
  send,
  test,
} from "./browser.mjs";

const LONG_NAME = "Александра-Мария ".repeat(14);
let gym, token;

test.beforeAll(async () => {
  gym = await openGym("tour", { Rina: "member" });
  await gym.call("PATCH", "", { name: "סטודיו הכרמל" });
  await gym.publish("waiver", true, "Waiver");
  await gym.publish("offers", false, "Offers");
  const child = await gym.enrol("Rina", "נועם", aged(14));
  await as(gym.user("Rina"), "PUT", `/users/me/children/${child.id}/memberships/tour/consents/waiver`, {
    version: 1,
    locale: "en",
  });
  await (await openGym("invites")).call("POST", "/invitations", { email: "rina@tour.example.com", role: "coach" });
  token = await gym.linkFor({ firstName: LONG_NAME });
  await send("/local/settle");
});

const heightsOf = (targets) => targets.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().height));

for (const lang of LANGUAGES) {
  const { t, at, press, enter } = pagesIn(lang);

  async function visit(page, name, ready) {
    await page.goto(at(name));
    await expect(page.locator(ready).first()).toBeVisible();
    await look(page, `tour-${name.replace(/#.*/, "").replace(/\W+/g, "-")}`);
  }

  async function lookAtDialog(page, key) {
    await press(page, key);
    await expect(page.locator("dialog[open]").last()).toBeVisible();
    await look(page, `tour-${key}`);
    await page.keyboard.press("Escape");
  }

  test(`${lang}: a member's pages`, async ({ page }) => {
    await visit(page, "sign-in", "#people button");
    await expect(page.locator("html")).toHaveAttribute("dir", lang === "he" ? "rtl" : "ltr");
    await visit(page, "sign-up", "#email");
    await enter(page, gym.user("Rina"), "account");
    for (const key of ["children.more", "account.activity"]) await click(page.getByText(t(key), { exact: true }));
    await expect(page.locator("#activity > li").first()).toBeVisible();
    await look(page, "tour-account");
    expect(Math.min(...(await heightsOf(page.locator("header a, .heading a"))))).toBeGreaterThanOrEqual(24);
    for (const key of ["documents.readAndSign", "children.add", "account.delete"]) await lookAtDialog(page, key);
    await visit(page, "complete-profile", "#form");
    await visit(page, `join#${token}`, "#whose");
    await publishTerms("privacy_policy", `${LANGUAGES.indexOf(lang) + 1}`);
    await visit(page, "accept-terms", "#documents a");
  });

  test(`${lang}: the staff's pages`, async ({ page }) => {
    await enter(page, gym.owner, "staff");
    await expect(rowOf(page, "נועם")).toBeVisible();
    await look(page, "tour-staff");
    for (const key of ["staff.add.title", "staff.invite.open"]) await lookAtDialog(page, key);
    await click(rowOf(page, "נועם"));
    for (const key of ["documents.evidence", "staff.card.history"]) await click(page.getByText(t(key)));
    await expect(page.locator("#evidenceLines > li")).toHaveCount(1);
    await look(page, "tour-card");
    await press(page, "common.close");

    await page.setViewportSize({ width: 320, height: 640 });
    const lines = (tabs) =>
      tabs.map((tab) => {
        const words = new Range();
        words.selectNodeContents(tab);
        return words.getClientRects().length;
      });
    expect(new Set(await page.locator(".tabs a").evaluateAll(lines))).toEqual(new Set([1]));
    await click(rowOf(page, "Александра"));
    await expect(page.locator("#makeLink")).toBeVisible();
    expect((await heightsOf(page.locator("#card .title")))[0]).toBeLessThan(100);
    await look(page, "tour-waiting");

    await visit(page, "staff?view=documents", ".document");
    await visit(page, "staff?view=trail", ".entry");
    await visit(page, "staff?view=files", "#saveLinks");
    await visit(page, "paste?gym=tour", "#rows");
    await paste(page, [
      ["שם מלא", "Телефон", "Birth date", "ת.ז."],
      ["דנה לוי", "052-5550101", "23/04/1990", ""],
      ["Ян", "052", "", ""],
    ]);
    await look(page, "tour-pasted");
    await visit(page, "document?gym=tour&type=waiver", "#form");
  });
}
