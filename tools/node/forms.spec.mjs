// What every form shares, on the member's form and on the staff's.
import { expect } from "@playwright/test";
import { COMPLETE, aged, as, click, inspect, pagesIn, seed, setSession, test, userOf } from "./browser.mjs";

const OWNER = "user_forms";
const { t, at, press, enter } = pagesIn("he");

test.beforeAll(() => {
  const memberships = [{ organization_id: "forms", role: "owner" }];
  const names = { email: "forms@example.com", clerk_id: OWNER, first_name: "רות" };
  return seed({ users: [{ ...COMPLETE, ...names, national_id: "123456782", memberships }] });
});

test("a phone looks wrong unless it is Israeli, or has a country code and a likely length", async ({ page }) => {
  const right = ["054-1234567", "(03) 653 2407", "+972 052 2345678", "972522345678", "522345678", "+44 20 7946 0958"];
  const wrong = ["054", "054-123456", "054-12345678", "+972 54 123456", "+44 20", "212 555 0100"];
  const others = ["0044 20 7946 0958", "03-6532407 ext. 12", "\u202a+972 52-234-5678\u202c", "", "ask later"];

  const suspects = async (phones) => phones.filter((await import("/assets/phone.js")).looksWrong);
  await page.goto(at("sign-up"));

  expect(await page.evaluate(suspects, [...right, ...wrong, ...others])).toEqual(wrong);
});

/** Leaves the form saved, with a phone that is a digit short. */
async function mistype(page, submit, stored) {
  const date = page.locator("#birthDate");
  for (const keys of [["Backspace"], [..."02311990"]]) {
    await click(page.locator("#phone"));
    await date.focus();
    for (const key of keys) await page.keyboard.press(key);
    await press(page, submit);
    await expect(date).toHaveAccessibleDescription(t("common.badDate"));
  }
  await date.fill("1991-02-28");
  await page.locator("#phone").fill("054");
  await press(page, submit);
  await press(page, "common.oddPhone.no");
  await expect(page.locator("#phone")).toBeFocused();
  expect(await stored()).toMatchObject({ birthDate: "1990-04-23", phone: "+972522345678" });

  await page.locator("#phone").fill("054-123456");
  await press(page, submit);
  await expect(page.locator("#subject")).toHaveText("054-123456");
  await inspect(page, "odd-phone");
  await press(page, "common.oddPhone.yes");
  await expect(page.locator("dd").getByText("054-123456")).toBeVisible();
  expect(await stored()).toMatchObject({ birthDate: "1991-02-28", phone: "054-123456" });
}

test("the member's form refuses half a date and 31 February, and asks about an odd phone", async ({ page }) => {
  await enter(page, OWNER, "complete-profile");
  await mistype(page, "complete-profile.submit", () => userOf(OWNER));
});

test("a name of invisible marks and a date in the future are errors at their fields", async ({ page }) => {
  await enter(page, OWNER, "complete-profile");
  await page.locator("#firstName").fill("\u200f");
  await page.locator("#nationalId").fill("\u200e");
  await page.locator("#birthDate").fill(aged(-2));
  await press(page, "complete-profile.submit");

  for (const id of ["firstName", "nationalId"])
    await expect(page.locator(`#${id}`)).toHaveAccessibleDescription(t("common.invisible"));
  await expect(page.locator("#birthDate")).toHaveAccessibleDescription(t("common.futureDate"));
  expect(await userOf(OWNER)).toMatchObject({ firstName: "רות", nationalIdMasked: "***6782" });
});

test("the staff's form refuses the same dates, and asks about an odd phone too", async ({ page }) => {
  const members = "/organizations/forms/members";
  const person = { firstName: "עומר", phone: "0522345678", birthDate: "1990-04-23" };
  await enter(page, OWNER, "staff");
  await press(page, "staff.add.title");
  await click(page.getByText(t("staff.add.more")));
  for (const [id, value] of Object.entries(person)) await page.locator(`#${id}`).fill(value);
  await press(page, "staff.add.submit");
  await press(page, "staff.edit.title");
  const { userId } = await as(OWNER, "POST", members, person);
  await mistype(page, "staff.edit.submit", () => as(OWNER, "GET", `${members}/${userId}`));
});

test("a space in the ID's field leaves the ID, and its own button removes it", async ({ page }) => {
  await enter(page, OWNER, "complete-profile");
  await page.locator("#nationalId").fill(" ");
  await inspect(page, "stored-id");
  await press(page, "complete-profile.submit");
  await page.waitForURL(at("account"));
  expect((await userOf(OWNER)).nationalIdMasked).toBe("***6782");

  await click(page.getByRole("link", { name: t("account.edit") }));
  await press(page, "complete-profile.removeId");
  await press(page, "complete-profile.removingId.yes");

  await expect(page.getByText(t("complete-profile.idRemoved"))).toBeVisible();
  await expect(page.locator("#storedId")).toBeHidden();
  expect((await userOf(OWNER)).nationalIdMasked).toBeNull();
});

test("what was typed outlasts a change of language, and never reaches the next person", async ({ page }) => {
  await enter(page, OWNER, "complete-profile");
  await page.locator("#lastName").fill("אדלר");
  await page.locator("#nationalId").fill("1234");
  await page.locator("#gender").selectOption("non_binary");
  await as(OWNER, "PATCH", "/users/me", { firstName: "Elsewhere" });

  await click(page.getByRole("link", { name: "Русский" }));
  await page.waitForURL(pagesIn("ru").at("complete-profile"));
  for (const [id, value] of Object.entries({
    firstName: "Elsewhere",
    lastName: "אדלר",
    nationalId: "1234",
    gender: "non_binary",
  }))
    await expect(page.locator(`#${id}`)).toHaveValue(value);
  await page.reload();
  await expect(page.locator("#lastName")).toHaveValue("אדלר");
  await expect(page.locator("#nationalId")).toHaveValue("");

  await setSession(page, { clerkId: "user_owner", stubbed: false });
  await page.reload();
  await expect(page.locator("#lastName")).toHaveValue("Cohen");
  expect(await page.evaluate(() => JSON.stringify({ ...sessionStorage }))).not.toContain("אדלר");
});
