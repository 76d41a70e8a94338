import { expect } from "@playwright/test";
import {
  alertOn,
  apiSays,
  as,
  check,
  click,
  inspect,
  languages,
  naming,
  pagesIn,
  person,
  seed,
  send,
  test,
} from "./browser.mjs";

const WORDS = "I train <b>at my own risk</b>.\n\n<img src=x onerror=alert(1)> $& {gym}";
const TEXTS = {
  en: { title: "Health <i>declaration</i>", body: "I am fit to train." },
  he: { title: "הצהרת בריאות", body: "אני מצהיר/ה שמצב בריאותי מאפשר לי להתאמן.\nאודיע לחדר הכושר על כל שינוי." },
  ru: { title: "Декларация о здоровье", body: "Здоровье позволяет мне тренироваться." },
};

const PAPER_LANGUAGES = languages("he");
const placeOf = async (clerkId) => (await as(clerkId, "GET", "/users/me/memberships")).memberships[0];
const type = (page, id, text) => page.locator(`[id="${id}"]`).fill(text);

test.beforeAll(() => {
  const gyms = ["waivers", ...PAPER_LANGUAGES.map((lang) => `paper${lang}`)];
  const users = gyms.flatMap((gym) => [person("Orit", gym, "owner"), person("Dana", gym)]);
  return seed({ users: [...users, person("Eli", "elsewhere")] });
});

test.afterAll(() => send("/local/clock", { daysAhead: 0 }));

test("a waiver is published and signed, is due again after 24 months, and its words are kept", async ({ page }) => {
  const { t, press, enter } = pagesIn("en");
  const [owner, member] = ["user_waivers_Orit", "user_waivers_Dana"];
  const waiver = page.locator(".document").filter({ hasText: "Waiver" });
  const offers = page.getByRole("switch", { name: "Offers" });
  const due = page.getByText(t("documents.waiting"));

  async function write(name, kind, months, title, body) {
    await click(page.getByRole("link", { name: t("documents.new") }));
    await page.getByLabel(t("documents.editor.kind")).selectOption({ label: t(kind) });
    await type(page, "type", name);
    await type(page, "validMonths", months);
    await type(page, "texts.en.title", title);
    await type(page, "texts.en.body", body);
    await press(page, "documents.editor.submit");
  }

  await enter(page, owner, "staff?view=documents");
  await write("waiver", "documents.required", "two years", "Waiver", WORDS);
  await expect(page.locator("#validMonths")).toHaveAccessibleDescription(t("documents.editor.badMonths"));
  await type(page, "validMonths", "1.5");
  await press(page, "documents.editor.submit");
  await expect(page.locator("#validMonths")).toHaveAccessibleDescription(t("documents.editor.badMonths"));
  await type(page, "validMonths", "24");
  await page.reload();
  await press(page, "documents.editor.submit");
  await expect(waiver).toContainText("Required · Valid for 24 months · Version 1");
  await write("waiver", "documents.optional", "", "Offers", "The gym may send me offers.");
  await expect(page.locator("#type")).toHaveAccessibleDescription(t("documents.editor.taken"));
  await type(page, "type", "offers");
  await press(page, "documents.editor.submit");
  await expect(page.locator(".document")).toHaveCount(2);

  await enter(page, member, "account");
  await expect(due).toBeVisible();
  await expect(offers).not.toBeChecked();
  await press(page, "documents.readAndSign");
  expect(await page.locator("#readingBody").innerText()).toBe(WORDS);
  await press(page, "documents.sign");
  await expect(page.locator("#agree")).toHaveAccessibleDescription(t("accept-terms.required"));
  await check(page.locator("#agree"));
  await press(page, "documents.sign");
  await expect(waiver).toContainText("Valid until");
  await expect(due).toBeHidden();
  await click(offers);
  await expect(offers).toBeChecked();
  expect(await placeOf(member)).toMatchObject({ documentsDue: [], consents: ["offers", "waiver"] });
  await click(offers);
  await expect(offers).not.toBeChecked();
  expect(await placeOf(member)).toMatchObject({ documentsDue: [], consents: ["waiver"] });

  const answered = page.waitForResponse(/memberships\/elsewhere\/documents/);
  await enter(page, "user_elsewhere_Eli", "account");
  expect(await (await answered).json()).toEqual({ documents: [] });
  await expect(page.locator("#documents")).not.toHaveAttribute("aria-busy");
  await expect(page.locator("#due, #ownDocuments").filter({ visible: true })).toHaveCount(0);

  await send("/local/clock", { daysAhead: 731 });
  await enter(page, member, "account");
  await expect(waiver).toContainText(t("documents.due"));

  await enter(page, owner, "document?gym=waivers&type=waiver");
  await type(page, "texts.en.body", "Other words.");
  await press(page, "documents.editor.submit");
  await expect(page.locator("#question")).toHaveText(t("documents.askingAgain.question"));
  await press(page, "documents.askingAgain.yes");
  await expect(waiver).toContainText("Version 2");
  await click(page.getByRole("link", { name: t("staff.members") }));
  await click(page.locator("#members > li").filter({ hasText: "Dana" }));
  await click(page.getByText(t("documents.evidence")));
  await expect(page.locator("#evidenceLines summary")).toHaveText([/Offers/, /Offers/, "Waiver · Version 1"]);
  await click(page.locator("#evidenceLines summary").last());
  expect(await page.locator("#evidenceLines .words").last().innerText()).toBe(WORDS);
  await send("/local/clock", { daysAhead: 0 });
});

for (const lang of PAPER_LANGUAGES) {
  const { t, at, press, enter } = pagesIn(lang);
  const gym = `paper${lang}`;
  const [owner, member] = [`user_${gym}_Orit`, `user_${gym}_Dana`];
  const publish = (name, draft) => as(owner, "PUT", `/organizations/${gym}/documents/${name}`, draft);

  test(`${lang}: a text that changes under its reader is not signed, and the desk notes a paper`, async ({ page }) => {
    await publish("health", { required: true, validMonths: 12, texts: { [lang]: { ...TEXTS[lang], body: "Old" } } });
    await publish("photos", { required: false, texts: { he: { title: "תמונות", body: "מותר לפרסם תמונות שלי." } } });
    await enter(page, member, "account");
    await press(page, "documents.readAndSign");
    await check(page.locator("#agree"));
    await publish("health", { required: true, validMonths: 12, texts: TEXTS });
    await press(page, "documents.sign");
    await expect(alertOn(page)).toHaveText(naming(t("documents.changed"), TEXTS[lang].title));
    await inspect(page, "documents-due");
    await press(page, "documents.readAndSign");
    await expect(page.locator("#readingBody")).toHaveText(TEXTS[lang].body);
    await expect(page.locator("#agree")).not.toBeChecked();
    await inspect(page, "documents-reading");

    await enter(page, owner, "staff");
    const row = page.locator("#members > li").filter({ hasText: "Dana" });
    await expect(row).toContainText(t("documents.due"));
    await click(row);
    await click(page.getByText(t("documents.evidence")));
    await page.getByLabel(t("documents.signedIn")).selectOption("ru");
    await publish("health", { required: true, texts: { ...TEXTS, en: { ...TEXTS.en, body: "Newer" } } });
    await press(page, "documents.notePaper");
    await press(page, "documents.notingPaper.yes");
    await expect(alertOn(page)).toHaveText(apiSays(lang, "document_changed"));
    await expect(page.getByLabel(t("documents.signedIn"))).toHaveValue("ru");
    await press(page, "documents.notePaper");
    await expect(page.locator("#subject")).toContainText(
      `3 · ${new Intl.DisplayNames(lang, { type: "language" }).of("ru")}`,
    );
    await press(page, "documents.notingPaper.yes");
    await expect(page.locator("#cardDocuments .badge")).toHaveText(t("documents.signed"));
    await expect(row).not.toContainText(t("documents.due"));
    await expect(page.locator("#evidenceLines > li")).toContainText([TEXTS.ru.body]);
    await inspect(page, "documents-card");
    await press(page, "documents.noteWithdrawal");
    await press(page, "documents.notingWithdrawal.yes");
    await expect(row).toContainText(t("documents.due"));
    await click(page.getByText(t("staff.card.history")));
    const withdrawal = page.locator("#memberTrail > li").filter({ hasText: t("documents.via.desk") });
    await expect(withdrawal).toContainText(t("audit.action.consent_withdrawn"));
    await expect(withdrawal).toContainText(TEXTS[lang].title);

    await page.goto(at("staff?view=documents"));
    await click(page.getByRole("button", { name: t("documents.delete") }).last());
    await press(page, "documents.deleting.yes");
    await expect(page.locator("#documents bdi")).toHaveText([TEXTS[lang].title]);
    await inspect(page, "documents-list");
    await click(page.getByRole("link", { name: t("account.edit") }));
    await expect(page.getByText(t("documents.editor.warning"))).toBeVisible();
    await inspect(page, "documents-editor");
  });
}

test("documents that cannot be read keep nobody from their account", async ({ page }) => {
  const { t, press, enter } = pagesIn("en");
  const json = { statusCode: 503, code: "service_unavailable", message: "Unavailable" };
  await as("user_waivers_Orit", "PUT", "/organizations/waivers/documents/health", { required: true, texts: TEXTS });
  await page.route("**/documents?*", (route) => route.fulfill({ status: 503, json }), { times: 1 });
  await enter(page, "user_waivers_Dana", "account");
  await expect(page.locator("#ownDocuments").getByRole("alert")).toHaveText("Unavailable");
  await expect(page.getByRole("button", { name: t("account.export") })).toBeVisible();
  await press(page, "common.retry");
  await expect(page.getByText(t("documents.waiting"))).toBeVisible();
});
