import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { COMPLETE, LANGUAGES, apiSays, apiUrl, as, click, inClerk, inspect, invoke } from "./browser.mjs";
import { languages, naming, pagesIn, seed, send, test, userOf } from "./browser.mjs";

const MARKUP = "<i>$&</i>";
const rows = (page) => page.locator("#members > li");

async function fillIn(page, values) {
  for (const [id, value] of Object.entries(values)) await page.locator(`#${id}`).fill(value);
  await page.keyboard.press("Enter");
}

/** What a camera would read from the picture. */
async function scan(image) {
  await image.page().evaluate(readFileSync("node_modules/jsqr/dist/jsQR.js", "utf8"));
  return image.evaluate(async (image) => {
    await image.decode();
    const { width } = image;
    const canvas = new OffscreenCanvas(width, width).getContext("2d");
    canvas.drawImage(image, 0, 0, width, width);
    return jsQR(canvas.getImageData(0, 0, width, width).data, width, width)?.data;
  });
}

test("a service opens a gym for its owner, who runs the desk with no operator", async ({ page }) => {
  const { t, at, press, signUp } = pagesIn("he");
  const service = (action, more) => invoke("OrganizationsFunction", { action, organizationId: "opened", ...more });
  await signUp(page, "founder@example.com");
  await page.waitForURL(at("complete-profile"));
  const founder = await userOf((await inClerk("founder@example.com")).id);
  await service("put", { name: "סטודיו הכרמל" });
  await service("enrol", { userId: founder.id, role: "owner" });

  await page.goto(at("staff"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("סטודיו הכרמל");
  await press(page, "staff.add.title");
  await fillIn(page, { firstName: "יוסי", phone: "054-5550422" });
  await press(page, "staff.edit.title");
  await fillIn(page, { phone: "054-5557391" });
  await expect(page.locator("#card").getByText("+972545557391")).toBeVisible();
  await press(page, "common.close");
  await send("/local/settle");
  await page.getByRole("searchbox").fill("0422");
  await expect(page.getByText(t("staff.nobody"))).toBeVisible();
  await page.getByRole("searchbox").fill("7391");
  await expect(rows(page)).toHaveText([/יוסי/]);
  await expect(page.locator(".counts dd")).toHaveText(["1", "1", "0"]);

  await page.goto(at("account?anyway"));
  await press(page, "account.delete");
  await expect(page.locator("#cautions")).toHaveText(naming(t("account.soleOwner"), "סטודיו הכרמל"));
  await inspect(page, "delete-owner");
  await press(page, "account.deleting.no");

  const heir = await userOf((await send("/clerk/dev/sign-up", { email: "heir@example.com" })).id);
  await service("enrol", { userId: heir.id, role: "owner" });
  await expect(page.locator("#memberships")).toContainText("סטודיו הכרמל");
  await press(page, "account.delete");
  await expect(page.getByRole("dialog")).toContainText("founder@example.com");
  await expect(page.locator("#cautions")).toBeHidden();
  await press(page, "account.deleting.yes");
  await expect(page.getByText(t("auth.signIn.deleted"))).toBeVisible();
  expect((await service("get")).owners).toEqual([heir.id]);
});

test.describe(() => {
  test.use({ permissions: ["clipboard-read", "clipboard-write"] });

  test.beforeAll(() => {
    const person = (lang, role) => ({
      ...COMPLETE,
      email: `desk.${role}.${lang}@example.com`,
      clerk_id: `user_desk_${role}_${lang}`,
      first_name: role,
      memberships: [{ organization_id: `desk_${lang}`, role }],
    });
    return seed({ users: [...LANGUAGES.map((lang) => person(lang, "owner")), person("en", "admin")] });
  });

  for (const lang of languages("ru")) {
    const { t, press, enter } = pagesIn(lang);
    const gymLanguage = LANGUAGES[(LANGUAGES.indexOf(lang) + 2) % LANGUAGES.length];
    const owner = `user_desk_owner_${lang}`;

    test(`${lang}: an owner names the gym, adds a person, and hands over the link`, async ({ page }) => {
      const card = page.locator("#card");
      const links = [];
      page.on("request", (request) => request.url().endsWith("/link") && links.push(request));
      await enter(page, owner, "staff");
      await press(page, "staff.settings.title");
      await page.locator("#locale").selectOption(gymLanguage);
      await fillIn(page, { name: "x".repeat(101) });
      await expect(page.locator("#name")).toHaveAccessibleDescription(apiSays(lang, "too_long"));
      await inspect(page, "gym-settings");
      await fillIn(page, { name: `Fit ${MARKUP}` });
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(`Fit ${MARKUP}`);

      await press(page, "staff.add.title");
      await fillIn(page, { firstName: MARKUP });
      await expect(page.locator("#phone")).toHaveAccessibleDescription(t("common.required"));
      await fillIn(page, { phone: "ask later" });
      await expect(page.locator("#phone")).toHaveAccessibleDescription(apiSays(lang, "invalid_phone"));
      await inspect(page, "add-person");
      await fillIn(page, { phone: "052-5550421" });
      await expect(card.getByText(t("staff.add.done"))).toBeVisible();
      expect(links).toHaveLength(0);

      await card.getByRole("button", { name: t("staff.link.make") }).dblclick();
      await press(page, "staff.link.copy");
      await expect(card.getByText(t("staff.link.copied"), { exact: true })).toBeVisible();
      const url = await page.evaluate(() => navigator.clipboard.readText());
      const [joinPage, token] = url.split("#");
      expect(links).toHaveLength(1);
      expect(joinPage).toBe(`${apiUrl}/${gymLanguage}/join`);
      expect((await as("user_member", "POST", "/users/me/join", { token, preview: true })).firstName).toBe(MARKUP);
      expect(await scan(card.getByRole("img", { name: t("staff.link.qr") }))).toBe(url);
      const chat = new URL(await card.getByRole("link", { name: t("staff.link.whatsApp") }).getAttribute("href"));
      const says = (key) => pagesIn(gymLanguage).t(`staff.link.${key}`);
      expect(chat.origin + chat.pathname).toBe("https://wa.me/972525550421");
      expect(chat.searchParams.get("text").split("\n")).toEqual([
        says("greeting").split("{name}").join(MARKUP),
        says("message").split("{gym}").join(`Fit ${MARKUP}`),
        url,
      ]);
      await expect(page.locator("i")).toHaveCount(0);

      await inspect(page, "join-link");

      await press(page, "staff.edit.title");
      await fillIn(page, { firstName: "Noa", phone: "212 555 0100" });
      await press(page, "common.oddPhone.yes");
      await expect(card.getByText(t("staff.card.saved"))).toBeVisible();
      await expect(card.getByRole("img")).toHaveCount(0);
      await press(page, "staff.link.make");
      await expect(card.getByRole("link")).toHaveAttribute("href", /^https:\/\/wa\.me\/\?text=.*Noa/);
    });
  }

  test("a person added twice, a stale edit, a duplicate, a void link and a removal are explained", async ({ page }) => {
    const { t, press, enter } = pagesIn("en");
    const card = page.locator("#card");
    const members = "/organizations/desk_en/members";
    const omer = { firstName: "Omer", phone: "052-5550431" };
    const { userId } = await as("user_desk_owner_en", "POST", members, omer);
    await enter(page, "user_desk_admin_en", "staff");
    await expect(page.locator(".counts")).toBeVisible();
    await expect(page.locator("#editGym")).toBeHidden();
    await press(page, "staff.add.title");
    await fillIn(page, omer);
    await expect(card.getByText(t("staff.add.known"))).toBeVisible();

    await press(page, "staff.edit.title");
    await as("user_desk_owner_en", "PATCH", `${members}/${userId}`, { lastName: "Aviv" });
    await fillIn(page, { lastName: "Late" });
    await expect(card.getByRole("alert")).toHaveText(t("common.outdated"));
    await expect(page.locator("#cardName")).toHaveText("Omer Aviv");

    await as("user_desk_owner_en", "POST", members, { ...omer, lastName: "Aviv", phone: "052-5550432" });
    await press(page, "staff.edit.title");
    await fillIn(page, { phone: "052-5550432" });
    await expect(page.locator("#phone")).toHaveAccessibleDescription(t("staff.edit.duplicate"));
    await page.keyboard.press("Escape");
    await press(page, "common.close");
    await send("/local/settle");
    await page.getByRole("searchbox").fill("Omer Aviv");
    await expect(rows(page)).toHaveCount(2);
    await expect(rows(page).filter({ hasText: "+972525550432" })).toHaveCount(1);
    await click(rows(page).filter({ hasText: "+972525550431" }));

    await press(page, "staff.link.make");
    await expect(card.getByRole("img")).toBeVisible();
    await card.getByRole("combobox").selectOption("coach");
    await press(page, "staff.card.changeRole");
    await expect(card.getByRole("button", { name: t("staff.link.make") })).toBeVisible();
    await expect(card.getByRole("img")).toHaveCount(0);
    await press(page, "staff.card.remove");
    await press(page, "staff.removing.yes");
    await expect(card.getByText(t("staff.card.removed"))).toBeVisible();
    await press(page, "staff.card.addAgain");
    await expect(card.getByRole("button", { name: t("staff.link.make") })).toBeVisible();
    await expect(card.getByText("+972525550431")).toBeVisible();
    await press(page, "common.close");

    const invitation = { email: "desk.owner.he@example.com", role: "member" };
    await as("user_desk_owner_en", "POST", "/organizations/desk_en/invitations", invitation);
    await send("/local/settle");
    await page.getByRole("searchbox").fill(invitation.email);
    await click(rows(page).filter({ hasText: invitation.email }));
    await expect(card.getByRole("button")).toHaveText(["×", t("staff.card.changeRole"), t("staff.card.withdraw")]);
  });
});
