// Playwright switches the back/forward cache off, which hides what a real browser does on Back.
import { expect } from "@playwright/test";
import { openGym, pagesIn, test, userOf } from "./browser.mjs";
import config from "./playwright.config.mjs";

test.use({ launchOptions: { ...config.use.launchOptions, ignoreDefaultArgs: ["--disable-back-forward-cache"] } });

test("a page from the back/forward cache reads everything again, and shows no typed ID", async ({ page }) => {
  const { at, press, enter } = pagesIn("he");
  const { owner } = await openGym("back");
  await page.addInitScript(() =>
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) sessionStorage.idOnReturn = document.getElementById("nationalId").value;
    }),
  );
  await enter(page, owner, "complete-profile");
  await page.locator("#lastName").fill("Wrong");
  await page.locator("#nationalId").fill("123456782");
  await press(page, "complete-profile.submit");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Orit Wrong");

  // page.goBack() waits for events that a restored page does not send.
  await Promise.all([page.waitForEvent("load"), page.evaluate(() => history.back())]);
  await expect(page.locator("#maskedId")).toHaveText("***6782");
  expect(await page.evaluate(() => sessionStorage.idOnReturn)).toBe("");
  await page.locator("#lastName").fill("Doe");
  await press(page, "complete-profile.submit");

  await page.waitForURL(at("account"));
  expect((await userOf(owner)).lastName).toBe("Doe");
});
