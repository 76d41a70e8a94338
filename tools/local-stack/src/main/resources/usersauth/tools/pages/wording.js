// A gym's own words. They are plain text, and may be in another language than the page.
import { lang } from "./page.js";

/** @typedef {import("./api.js").Schemas["GymDocument"]} GymDocument */

export const LOCALES = { he: "עברית", en: "English", ru: "Русский" };

/** @type {(target: Element | null, text: string, locale: string) => void} */
export function showWords(target, text, locale) {
  Object.assign(target ?? {}, { textContent: text, lang: locale, dir: locale === "he" ? "rtl" : "ltr" });
}

/** @param {GymDocument} document */
export const localeOf = ({ texts }) => (texts[lang] ? lang : Object.keys(texts)[0]);

/** @param {GymDocument} document */
export const titleOf = (document) => document.texts[localeOf(document)].title;
