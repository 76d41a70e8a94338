// CSV whose text a spreadsheet neither runs nor converts. The command line's `Spreadsheets` has the same rules.
import { saveFile } from "./download.js";

/** A formula, an error's name, a truth value, or whatever starts like a number. */
const CONVERTED =
  /^(?:\s*(?:[=+\-@＝＋－＠#]|(?:true|false|истина|ложь|אמת|שקר)\s*$)|[\t\r']|[\s\p{Cf}\p{Sc}(.,:/%−]*\d)/iu;
/** "Mar-1" or "March 1, 2020 10:00 PM", if the word is a month's. */
const WORD_AND_NUMBER = /^\s*(\p{L}{3,})[^\p{L}\d]*\d\P{L}*(?:[ap]m?|г\.?)?$/iu;
/** Russian has one form of a month's name alone, and another after a day. */
const MONTHS = ["en", "he", "ru"].flatMap((locale) =>
  [undefined, /** @type {const} */ ("numeric")].flatMap((day) => {
    const format = new Intl.DateTimeFormat(locale, { month: "long", day });
    const parts = Array.from({ length: 12 }, (_, month) => format.formatToParts(new Date(2000, month))).flat();
    return parts.filter(({ type }) => type === "month").map(({ value }) => value.toLowerCase());
  }),
);
const OUR_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
/** Where the comma is the decimal sign, Excel splits at semicolons, and heeds no quote in the middle of a line. */
const BEFORE_INNER_FORMULA = /[;\t\r\n](?=['"\p{Z}]*[=+\-@＝＋－＠])/gu;

/** @param {string} text */
function needsGuard(text) {
  const word = text.match(WORD_AND_NUMBER)?.[1].toLowerCase();
  return (CONVERTED.test(text) || MONTHS.some((month) => word && month.startsWith(word))) && !OUR_ID.test(text);
}

/** @param {unknown} value only a string is kept as text */
function cellOf(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = (needsGuard(value) ? "'" : "") + value.replace(BEFORE_INNER_FORMULA, "$&'");
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * For a cell of one of our own files that is pasted back.
 * @param {string} cell
 */
export const withoutGuard = (cell) => (cell.startsWith("'") && needsGuard(cell.slice(1)) ? cell.slice(1) : cell);

/**
 * Without the byte order mark, Excel reads Hebrew and Russian in another code page.
 * @type {(name: string, rows: unknown[][]) => HTMLElement}
 */
export const saveCsv = (name, rows) =>
  saveFile(name, "text/csv", `\ufeff${rows.map((row) => `${row.map(cellOf).join(",")}\r\n`).join("")}`);

/** @type {(columns: string[], records: Record<string, unknown>[]) => unknown[][]} */
export const tableOf = (columns, records) => [columns, ...records.map((record) => columns.map((name) => record[name]))];
