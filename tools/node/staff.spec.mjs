// Each language has a gym of its own, with 26 members, so that its list has a second page.
import { expect } from "@playwright/test";
import {
  COMPLETE,
  alertOn,
  apiSays,
  as,
  click,
  doubleClickOnto,
  inspect,
  languages,
  pagesIn,
  seed,
  test,
} from "./browser.mjs";

const MARKUP = "<img src=x onerror=alert(1)>";
const NAMES = {
  en: { owner: "Ruth Adler", admin: "Tom Weiss", coach: "Nina Gold", dana: "Dana Peretz", guest: "Guest" },
  he: { owner: "רות אדלר", admin: "תום וייס", coach: "נינה גולד", dana: "דנה פרץ", guest: "אורחת" },
  ru: { owner: "Рут Адлер", admin: "Том Вайс", coach: "Нина Голд", dana: "Дана Перец", guest: "Гостья" },
};

function gymFor(lang) {
  const place = (role, status = "active") => [{ organization_id: `gym_${lang}`, role, status }];
  const person = (who, role, more) => {
    const [first_name, last_name] = NAMES[lang][who].split(" ");
    const login = { email: `${who}.${lang}@example.com`, clerk_id: `user_${who}_${lang}` };
    return { ...COMPLETE, ...login, first_name, last_name, memberships: place(role), ...more };
  };
  return [
    ...["owner", "admin", "coach"].map((role) => person(role, role)),
    person("dana", "member", { phone: "+972547654321", national_id: "123456782" }),
    { email: `markup.${lang}@example.com`, first_name: MARKUP, memberships: place("member") },
    ...Array.from({ length: 21 }, (_, n) => ({
      email: `guest${n}.${lang}@example.com`,
      first_name: `${NAMES[lang].guest} ${n + 10}`,
      memberships: place("member", "pending_invitation"),
    })),
  ];
}

test.beforeAll(() => seed({ users: languages("he").flatMap(gymFor) }));

for (const lang of languages("he")) {
  const { t, press, enter } = pagesIn(lang);
  const names = NAMES[lang];
  const [owner, admin, coach] = ["owner", "admin", "coach"].map((role) => `user_${role}_${lang}`);
  const members = `/organizations/gym_${lang}/members`;
  const idOf = async (who) => (await as(`user_${who}_${lang}`, "GET", "/users/me")).id;
  const rows = (page) => page.locator("#members > li");
  const open = (page, name) => click(rows(page).filter({ hasText: name }));
  const roleNames = (...roles) => roles.map((role) => t(`member.role.${role}`));
  const change = (kind, ...values) =>
    values.map((value) => t(`member.${kind}.${value}`)).join(lang === "he" ? " ← " : " → ");

  test(`${lang}: an owner finds a member by phone, changes her, and reads it in the trail`, async ({ page }) => {
    const card = page.locator("#card");
    await enter(page, owner, "account");
    await click(page.getByRole("link", { name: t("account.toStaff") }));
    await expect(rows(page)).toHaveCount(25);
    await expect(page.getByText(`dana.${lang}@example.com`)).toHaveCSS("direction", "ltr");
    await inspect(page, "staff");
    await press(page, "common.more");
    await expect(rows(page)).toHaveCount(26);
    await expect(page.getByRole("button", { name: t("common.more") })).toBeHidden();
    await page.locator("#ofStatus").selectOption("active");
    await expect(rows(page)).toHaveCount(5);
    await page.locator("#ofRole").selectOption("member");
    await expect(rows(page)).toContainText([MARKUP, names.dana]);
    await expect(rows(page)).toHaveCount(2);
    await open(page, MARKUP);
    await expect(card.getByRole("heading")).toHaveText(MARKUP);
    await press(page, "common.close");
    await page.getByRole("searchbox").fill("nobody");
    await expect(page.getByText(t("staff.nobody"))).toBeVisible();
    await page.getByRole("searchbox").fill("054-765 4321");
    await expect(rows(page)).toHaveText([new RegExp(names.dana)]);
    await page.reload();
    await expect(rows(page)).toHaveText([new RegExp(names.dana)]);
    await expect(page.getByRole("searchbox")).toHaveValue("054-765 4321");
    await expect(page.locator("#ofRole")).toHaveValue("member");
    expect(page.url()).not.toContain("4321");

    await open(page, names.dana);
    await expect(card.getByText("+972547654321")).toHaveCSS("direction", "ltr");
    await card.getByRole("combobox").selectOption("coach");
    await press(page, "staff.card.changeRole");
    await expect(rows(page)).toContainText([t("member.role.coach")]);
    await press(page, "staff.card.suspend");
    await expect(rows(page)).toContainText([t("member.status.suspended")]);
    await expect(card.getByText("***6782")).toBeVisible();
    await click(card.getByText(t("staff.card.history"), { exact: true }));
    await expect(card.getByRole("listitem")).toContainText([
      change("status", "active", "suspended"),
      change("role", "member", "coach"),
      t("audit.action.profile_read"),
    ]);
    await inspect(page, "staff-card");
    await doubleClickOnto(page.locator("#lift"), page.locator("#suspend"));
    await expect(card.getByRole("listitem").first()).toContainText(change("status", "suspended", "active"));
    await press(page, "common.close");

    await click(page.getByRole("link", { name: t("staff.trail") }));
    const entries = page.locator("#trail > li");
    await expect(entries.getByRole("button")).toHaveText([...Array(4).fill(names.dana), MARKUP]);
    await expect(entries.first()).toContainText(`${t("audit.by")} ${names.owner}`);
    await expect(page.locator("img")).toHaveCount(0);
    await inspect(page, "staff-trail");
  });

  test(`${lang}: a stale card, the last owner and the day's invitations are explained`, async ({ page }) => {
    const card = page.locator("#card");
    const dana = `${members}/${await idOf("dana")}`;
    await enter(page, owner, "staff");
    await open(page, names.dana);
    await expect(card).toBeVisible();
    await as(admin, "PATCH", dana, { role: "admin" });
    await press(page, "staff.card.suspend");
    await expect(card.getByRole("alert")).toHaveText(t("common.outdated"));
    await expect(card.getByRole("combobox")).toHaveValue("admin");
    await press(page, "staff.card.cancel");
    await press(page, "staff.cancelling.no");
    expect((await as(owner, "GET", dana)).status).toBe("active");
    await press(page, "staff.card.cancel");
    await press(page, "staff.cancelling.yes");
    await expect(page.locator("#cardStatus")).toHaveText(t("member.status.cancelled"));
    await expect(card.getByRole("term")).toHaveText([t("field.email"), t("field.phone")]);
    await expect(rows(page).filter({ hasText: names.dana })).toContainText(t("member.status.cancelled"));
    await inspect(page, "staff-former");
    await press(page, "common.close");

    await open(page, names.owner);
    await expect(card.getByText(t("staff.card.lastOwner"))).toBeVisible();
    await expect(page.locator("#controls")).toBeHidden();
    await press(page, "common.close");

    const invite = async (email) => {
      await page.locator("#email").fill(email);
      await page.locator("#role").selectOption("coach");
      await press(page, "staff.invite.submit");
    };
    await page.locator("#ofRole").selectOption("coach");
    await press(page, "staff.invite.open");
    await invite("no address");
    await expect(page.locator("#email")).toHaveAccessibleDescription(apiSays(lang, "invalid_email"));
    await invite(`first.${lang}@example.com`);
    await expect(page.locator("#invited")).toContainText(`first.${lang}@example.com`);
    await expect(rows(page).last()).toContainText(`first.${lang}@example.com`);
    await press(page, "staff.invite.open");
    await invite(`second.${lang}@example.com`);
    await expect(alertOn(page)).toContainText(apiSays(lang, "too_many_invitations"));
    await expect(alertOn(page)).toContainText(/\d:\d\d/);
    await inspect(page, "staff-invite");
  });

  test(`${lang}: an admin, a coach and a member are offered only what they may do`, async ({ page }) => {
    const card = page.locator("#card");
    await enter(page, admin, "staff");
    await open(page, names.owner);
    await expect(card.getByText(t("staff.card.ownersOnly"))).toBeVisible();
    await expect(card.getByRole("button")).toHaveText(["×"]);
    await press(page, "common.close");
    await open(page, names.coach);
    await expect(card.getByRole("option")).toHaveText(roleNames("admin", "coach", "member"));
    await expect(page.locator("#role option")).toHaveText(roleNames("admin", "coach", "member"));
    await press(page, "common.close");
    await open(page, names.admin);
    await card.getByRole("combobox").selectOption("member");
    await press(page, "staff.card.changeRole");
    await press(page, "staff.changingSelf.yes");
    await expect(page.getByText(t("staff.notStaff"))).toBeVisible();
    await expect(page.getByRole("searchbox")).toBeHidden();

    await enter(page, coach, "staff?view=trail");
    await open(page, names.owner);
    await expect(card.getByRole("term")).toHaveText(
      ["phone", "emergencyContactName", "emergencyContactPhone"].map((field) => t(`field.${field}`)),
    );
    await expect(card.getByRole("button")).toHaveText(["×"]);
    await expect(page.locator("#history")).toBeHidden();
    await expect(page.locator("#toolbar")).toBeHidden();
    await expect(page.locator("main")).not.toContainText("@example.com");
  });
}

// The only routed request: a stack migrates its table as it starts, so it never gives this answer.
test("a list that waits for the migration says so, and can be tried again", async ({ page }) => {
  const { press, enter } = pagesIn("en");
  const json = { statusCode: 503, code: "migration_required", message: apiSays("en", "migration_required") };
  await page.route("**/members?*", (route) => route.fulfill({ status: 503, json }), { times: 1 });
  await enter(page, "user_owner", "staff");
  await expect(alertOn(page)).toHaveText(json.message);

  await press(page, "common.retry");

  await expect(page.locator("#members")).toContainText("Orly Cohen");
  await expect(alertOn(page)).toHaveCount(0);
});

test("a persona on the staff of two gyms chooses one, and keeps it in another language", async ({ page }) => {
  await pagesIn("en").enter(page, "user_admin", "staff?gym=gym_he");
  await expect(page.getByText("You are not on the staff of that gym")).toBeVisible();
  await click(page.getByRole("link", { name: "Carmel Fitness · Admin" }));
  await page.getByRole("searchbox").fill("052-1000005");
  await expect(page.locator("#members > li")).toHaveText([/Yael Barak/]);

  await click(page.getByRole("link", { name: "Studio Yam · Owner" }));
  await page.waitForURL(/org_studio/);
  await click(page.getByRole("link", { name: "Русский" }));

  await expect(page.locator("#gyms [aria-current]")).toHaveText("Studio Yam · Владелец");
  await expect(page.locator("#members")).toContainText("coach@example.com");
  await expect(page.locator("#members")).not.toContainText("Волкова");
});
