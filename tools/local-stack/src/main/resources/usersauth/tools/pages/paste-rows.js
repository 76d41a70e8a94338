// Reads pasted text into rows, and a row into what the desk takes. A doubtful value is a problem, never a guess.
import { withoutGuard } from "./csv.js";
import { t } from "./page.js";
import { looksWrong } from "./phone.js";

/** @typedef {import("./paste-columns.js").Use} Use */
/** @typedef {Record<string, string>} Person */
/**
 * @type {{
 *   parse(text: string, options: object): { data: string[][], errors: { type: string, row: number }[] },
 *   unparse(rows: string[][], options: object): string
 * }}
 */
const Papa = Reflect.get(window, "Papa");

const EMPTY = /^(?:[-–—]*|n\/a)$/i;
const YEAR_FIRST = /^(\d{4})[-./](\d\d?)[-./](\d\d?)(?:[ T]\d\d?:[\d:]+)?$/;
const YEAR_LAST = /^(\d\d?)[-./](\d\d?)[-./](\d{4}|\d\d)(?: \d\d?:[\d:]+)?$/;
const GENDERS = {
  female: /^(f|female|woman|נ|נקבה|אישה|בת|ж|жен|женский)\.?$/i,
  male: /^(m|male|man|ז|זכר|גבר|בן|м|муж|мужской)\.?$/i,
  non_binary: /^non.?binary$/i,
  prefer_not_to_say: /^prefer.not.to.say$/i,
};

/**
 * An unclosed quotation mark swallows the rows after it, so `brokenAt` names its row and nothing may be sent.
 * @type {(text: string) => { rows: string[][], brokenAt?: number }}
 */
export function rowsIn(text) {
  // A spreadsheet copies with tabs, and its cells may have any number of commas.
  const options = {
    delimiter: text.includes("\t") ? "\t" : "",
    delimitersToGuess: [",", ";"],
    skipEmptyLines: "greedy",
  };
  const { data, errors } = Papa.parse(text, options);
  const broken = errors.find(({ type }) => type === "Quotes");
  return { rows: data, brokenAt: broken && broken.row + 1 };
}

/**
 * The desk knows a person by first name and phone, so it would take such a row for the earlier one, and drop it.
 * @type {() => (person: Person) => boolean}
 */
export function namesakeFinder() {
  /** @type {Map<string, Person>} */
  const seen = new Map();
  return (person) => {
    const key = `${person.firstName.toLowerCase()} ${person.phone.replace(/\D/g, "").slice(-9)}`;
    const earlier = seen.get(key) ?? person;
    seen.set(key, earlier);
    return ["lastName", "birthDate"].some((name) => person[name] && earlier[name] && person[name] !== earlier[name]);
  };
}

/** @param {string[][]} rows */
export const textOf = (rows) => Papa.unparse(rows, { delimiter: "\t", newline: "\n" });

/** @param {string} cell */
function valueOf(cell) {
  const value = withoutGuard(cell.replace(/[\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, "").trim());
  return EMPTY.test(value) ? "" : value;
}

/**
 * The day comes first in Israel. In a list with the month first most dates show it, so a few that do are slips.
 * @type {(cells: string[]) => "day" | "month"}
 */
export function dateOrderOf(cells) {
  const dates = cells.map((cell) => valueOf(cell).match(YEAR_LAST)).filter((date) => date !== null);
  const [day, month] = [1, 2].map((part) => dates.filter((date) => Number(date[part]) > 12).length);
  return month > day && month > dates.length / 3 ? "month" : "day";
}

/**
 * No word is dropped but a patronymic. A comma ends the last name, whatever the column's order.
 * @type {(name: string, surnameFirst: boolean) => [given?: string, family?: string]}
 */
function namesIn(name, surnameFirst) {
  const [before, ...after] = name.split(/\s*,\s*/);
  if (after.length) return [after.join(" "), before];
  const words = name.split(/\s+/);
  if (!surnameFirst) return [words[0], words.slice(1).join(" ")];
  if (words.length > 2 && /(ич|вна|чна)$/i.test(words[words.length - 1])) words.pop();
  return [words.pop(), words.join(" ")];
}

/** @type {(value: string, order: string) => string | undefined} */
function isoDate(value, order) {
  const [, one, two, last] = value.match(YEAR_LAST) ?? [];
  const [year, month, day] =
    value.match(YEAR_FIRST)?.slice(1) ?? (order === "day" ? [last, two, one] : [last, one, two]);
  if (!year) return undefined;
  const rest = `-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const century = year.length === 4 ? "" : new Date(`20${year}${rest}`) > new Date() ? "19" : "20";
  const date = century + year + rest;
  // Date turns 31 February into March.
  return new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

/**
 * @param {string[]} cells
 * @param {Use[]} uses
 * @param {string} dateOrder
 * @returns {{ person: Person, problems: [field: string, message: string][] }}
 */
export function personIn(cells, uses, dateOrder) {
  // Its cells may have slipped into other columns, a national ID too.
  if (cells.length !== uses.length) return { person: {}, problems: [["", t("paste.problem.cells")]] };
  const { fullName, surnameFirst, parentPhone, ...person } = Object.fromEntries(
    uses.map((use, index) => [use, valueOf(cells[index])]).filter(([use, value]) => use && value),
  );
  const [given, family] = fullName || surnameFirst ? namesIn(fullName ?? surnameFirst, !fullName) : [];
  person.firstName ??= given;
  person.lastName ??= family || undefined;
  person.phone ??= parentPhone;

  /** @type {[string, string][]} */
  const problems = [];
  for (const name of ["firstName", "phone"]) if (!person[name]) problems.push([name, t("common.required")]);
  for (const name of ["phone", "emergencyContactPhone"])
    if (person[name] && looksWrong(person[name])) problems.push([name, t("paste.problem.phone")]);
  if (person.birthDate) {
    person.birthDate = isoDate(person.birthDate, dateOrder);
    if (!person.birthDate) problems.push(["birthDate", t("paste.problem.date")]);
    else if (new Date(`${person.birthDate}T00:00`) > new Date()) problems.push(["birthDate", t("common.futureDate")]);
  }
  if (person.gender) {
    person.gender = Object.entries(GENDERS).find(([, words]) => words.test(person.gender))?.[0];
    if (!person.gender) problems.push(["gender", t("paste.problem.gender")]);
  }
  return { person, problems };
}
