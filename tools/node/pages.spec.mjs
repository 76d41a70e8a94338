// No test here routes a request: Playwright would switch the browser's cache off.
import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import {
  COMPLETE,
  LANGUAGES,
  alertOn,
  apiUrl,
  check,
  click,
  inClerk,
  inspect,
  languages,
  pagesIn,
  publishTerms,
  seed,
  send,
  test,
  userOf,
} from "./browser.mjs";

test.beforeAll(() => {
  const memberships = [
    { organization_id: "org_1", status: "pending_invitation" },
    { organization_id: "org_2", role: "coach", status: "suspended" },
  ];
  return seed({
    users: LANGUAGES.flatMap((lang) => [
      { ...COMPLETE, email: `alice.${lang}@example.com`, first_name: lang === "he" ? "נועה" : "Alice", memberships },
      {
        ...COMPLETE,
        email: `mark.${lang}@example.com`,
        clerk_id: `user_mark_${lang}`,
        first_name: "<img src=x onerror=alert(1)>",
      },
      { ...COMPLETE, email: `terms.${lang}@example.com`, clerk_id: `user_terms_${lang}`, first_name: "Terry" },
    ]),
  });
});

for (const lang of languages("he")) {
  const { t, at, press, signUp, signIn } = pagesIn(lang);

  test(`${lang}: G1, G4, G5 and G6: sign up, complete the profile, export, delete, start again`, async ({ page }) => {
    const email = `new.${lang}@example.com`;
    await page.goto(at("sign-in"));
    await expect(page.locator("html")).toHaveAttribute("dir", lang === "he" ? "rtl" : "ltr");
    await inspect(page, "sign-in");
    await click(page.getByRole("link", { name: t("auth.signIn.toSignUp") }));
    await page.waitForURL(at("sign-up"));
    await inspect(page, "sign-up");
    await signUp(page, email);
    await page.waitForURL(at("complete-profile"));
    const first = await userOf((await inClerk(email)).id);
    expect(first.memberships).toEqual([]);

    const field = (name) => page.locator(`[name=${name}]`);
    await expect(field("firstName")).toHaveValue("Typed");
    const typed = { lastName: "לוי", phone: "054-1234567", birthDate: "1990-04-23", nationalId: "111111111" };
    for (const [name, value] of Object.entries({
      ...typed,
      emergencyContactName: "Eli",
      emergencyContactPhone: "+1 555 0100",
    })) {
      await field(name).fill(value);
    }
    await field("gender").selectOption("female");
    await press(page, "complete-profile.submit");
    await expect(field("nationalId")).toBeFocused();
    await expect(field("nationalId")).toHaveAccessibleDescription(
      { en: /Israeli ID/, he: /אינו תקין/, ru: /Неверный/ }[lang],
    );
    expect((await userOf(first.clerkId)).phone).toBeNull();
    await inspect(page, "complete-profile");
    await field("nationalId").fill("123456782");
    await page.keyboard.press("Enter");
    await page.waitForURL(at("account"));
    await expect(page.getByText("+972541234567")).toHaveCSS("direction", "ltr");
    await expect(page.getByText(email)).toHaveCSS("direction", "ltr");
    await expect(page.getByText("***6782")).toBeVisible();
    expect((await inClerk(email)).last_name).toBe("לוי");

    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "account.export")]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8")).user.id).toBe(first.id);

    await press(page, "account.delete");
    await inspect(page, "delete");
    await page.keyboard.press("Escape");
    expect((await userOf(first.clerkId)).id).toBe(first.id);
    await press(page, "account.delete");
    await press(page, "account.deleting.yes");
    await expect(page.getByText(t("auth.signIn.deleted"))).toBeVisible();
    expect((await userOf(first.clerkId)).statusCode).toBe(401);
    expect(await inClerk(email)).toBeUndefined();

    await signUp(page, email);
    await page.waitForURL(at("complete-profile"));
    await expect(field("firstName")).toHaveValue("Typed");
    await expect(field("phone")).toHaveValue("");
    expect((await userOf((await inClerk(email)).id)).id).not.toBe(first.id);
  });

  test(`${lang}: G2, then two more people on the same browser, one by token and one stubbed`, async ({ page }) => {
    await signUp(page, `alice.${lang}@example.com`);
    await page.waitForURL(at("account"));
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^(Alice|נועה) Doe$/);
    await expect(page.getByRole("listitem").filter({ hasText: "Carmel Fitness" })).toContainText(
      t("member.status.active"),
    );
    await expect(page.getByText(t("member.membershipInactive"))).toBeVisible();
    await inspect(page, "account");

    await press(page, "account.signOut");
    await page.waitForURL(at("sign-in"));
    await signIn(page, `mark.${lang}@example.com`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("<img src=x onerror=alert(1)> Doe");
    await expect(page.locator("img")).toHaveCount(0);
    await expect(page.getByText(t("member.membershipInactive"))).toBeHidden();

    await page.goto(at("sign-in"));
    await page.getByLabel(t("auth.signIn.testUserId")).fill("user_owner");
    const [request] = await Promise.all([page.waitForRequest("**/users/me"), page.keyboard.press("Enter")]);
    expect(request.headers()).toMatchObject({ "x-test-user-id": "user_owner" });
    expect(request.headers().authorization).toBeUndefined();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Orly Cohen");
  });
}

test("someone who puts the profile off can change language and still reach their account", async ({ page }) => {
  await send("/clerk/dev/sign-up", { email: "later@example.com" });
  await page.goto(`${apiUrl}/en/sign-in`);
  await click(page.getByRole("button", { name: "later@example.com" }));
  await click(page.getByRole("link", { name: "Not now" }));

  // The link must keep the query before any script has run.
  expect(await (await page.request.get(`${apiUrl}/en/account?anyway&b`)).text()).toContain(
    '"/he/account?anyway&amp;b"',
  );
  await click(page.getByRole("link", { name: "עברית" }));

  await expect(page.locator("#export")).toBeVisible();
  await expect(page).toHaveURL(`${apiUrl}/he/account?anyway`);
});

test("a page that cannot load says why, and leads back to sign-in", async ({ page }) => {
  await send("/clerk/dev/sign-up", { email: "unverified@example.com", verified: false });
  await page.goto(`${apiUrl}/en/sign-in`);
  await click(page.getByRole("button", { name: "unverified@example.com" }));

  await expect(alertOn(page)).toContainText(/verif/i);
  await click(page.getByRole("link", { name: "Sign in" }));

  await expect(page).toHaveURL(`${apiUrl}/en/sign-in`);
});

test("the cache keeps two callers apart, even for a page that does nothing about it", async ({ page }) => {
  await page.goto(`${apiUrl}/en/sign-in`);
  const ids = ["user_admin", "user_coach"];
  const tokens = await Promise.all(ids.map(async (id) => (await send("/clerk/dev/token", { id })).token));
  const callers = [
    ...tokens.map((token) => ({ authorization: `Bearer ${token}` })),
    ...ids.map((id) => ({ "x-test-user-id": id })),
  ];

  for (const [index, headers] of callers.entries()) {
    const user = await page.evaluate(async (headers) => (await fetch("/users/me", { headers })).json(), headers);
    expect(user.clerkId).toBe(ids[index % 2]);
  }
});

test("a page on another allowed origin can PATCH, and one on a foreign origin cannot", async ({ page }) => {
  const { token } = await send("/clerk/dev/token", { id: "user_admin" });
  const patch = ([url, token]) =>
    fetch(url, { method: "PATCH", headers: { authorization: `Bearer ${token}` }, body: '{"gender":"non_binary"}' })
      .then((response) => response.json())
      .then(
        (user) => user.gender,
        () => "blocked",
      );

  // The gateway's own 404 page, since the reference pages may not call other origins.
  await page.goto(`${apiUrl.replace("127.0.0.1", "localhost")}/blank`);
  expect(await page.evaluate(patch, [`${apiUrl}/users/me`, token])).toBe("non_binary");
  await page.goto("about:blank");
  expect(await page.evaluate(patch, [`${apiUrl}/users/me`, token])).toBe("blocked");
});

for (const [index, lang] of languages("ru").entries()) {
  const { t, at, press, signIn } = pagesIn(lang);

  test(`${lang}: E9: new terms are accepted once, although the browser has the old answer`, async ({ page }) => {
    await publishTerms("terms_of_use", `${index + 1}`, lang);
    await signIn(page, `terms.${lang}@example.com`);
    await page.waitForURL(at("accept-terms"));
    await press(page, "accept-terms.submit");
    await expect(page.getByRole("checkbox")).toHaveAccessibleDescription(t("accept-terms.required"));
    await inspect(page, "accept-terms");

    await check(page.getByRole("checkbox"));
    await press(page, "accept-terms.submit");

    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Terry Doe");
    await page.reload();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Terry Doe");
    expect((await userOf(`user_terms_${lang}`)).pendingLegalConsents).toBe(false);
  });
}

test("the trap is real: without cache: reload, the old answer comes back", async ({ page }) => {
  await page.goto(`${apiUrl}/en/sign-in`);

  const seen = await page.evaluate(async () => {
    const call = async (path, init) =>
      (await fetch(path, { ...init, headers: { "x-test-user-id": "user_coach" } })).json();
    await call("/users/me");
    const documentIds = (await call("/legal/documents")).documents.map(({ id }) => id);
    await call("/users/me/consents", { method: "POST", body: JSON.stringify({ documentIds }) });
    return [await call("/users/me"), await call("/users/me", { cache: "reload" })].map(
      (user) => user.pendingLegalConsents,
    );
  });

  expect(seen).toEqual([true, false]);
});
