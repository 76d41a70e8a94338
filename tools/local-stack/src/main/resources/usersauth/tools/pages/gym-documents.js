// The gym's documents on the staff page. Owners write one on a page of its own, where a reload keeps what they typed.
import { act, byId, confirmed, fill, lang, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { localeOf, showWords, titleOf } from "./wording.js";

/** @typedef {import("./wording.js").GymDocument} GymDocument */

/** @param {GymDocument} document */
function termsOf({ required, validMonths, version }) {
  const months = new Intl.NumberFormat(lang, { style: "unit", unit: "month", unitDisplay: "long" });
  return [
    required ? t("documents.required") : t("documents.optional"),
    validMonths && fill(t("documents.validFor"), { months: months.format(validMonths) }),
    fill(t("accept-terms.version"), { version: String(version) }),
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * Returns the function that reloads the list.
 * @param {import("./gym.js").Gym} gym
 */
export function prepareDocuments(gym) {
  /** @param {GymDocument} document */
  async function remove(document) {
    if (!(await confirmed("documents.deleting", titleOf(document)))) return;
    await gym.deleteDocument(document.type);
    await reload();
  }

  /** @param {GymDocument} document */
  function rowFor(document) {
    const row = stamp("publishedDocument", {
      terms: termsOf(document),
      edit: t("account.edit"),
      remove: t("documents.delete"),
    });
    const locale = localeOf(document);
    showWords(row.querySelector("bdi"), titleOf(document), locale);
    showWords(row.querySelector(".words"), document.texts[locale].body, locale);
    row
      .querySelector("a")
      ?.setAttribute("href", `document?${new URLSearchParams({ gym: gym.id, type: document.type })}`);
    row.querySelector("button")?.addEventListener("click", () => act(() => remove(document)));
    if (!gym.owns) row.querySelector(".actions")?.remove();
    return row;
  }

  const reload = pager("documents", t("documents.none"), async () => ({
    rows: (await gym.documents()).map(rowFor),
    nextCursor: null,
  }));
  byId("newDocument").hidden = !gym.owns;
  byId("newDocument").setAttribute("href", `document?${new URLSearchParams({ gym: gym.id })}`);
  return reload;
}
