// What each column of a pasted list holds, as far as its header and its values tell.

/** What a column can be used for. The desk takes no national ID, so there is no choice for one. */
export const USES = /** @type {const} */ ([
  "firstName",
  "lastName",
  "fullName",
  "surnameFirst",
  "phone",
  "parentPhone",
  "contactEmail",
  "birthDate",
  "gender",
  "emergencyContactName",
  "emergencyContactPhone",
]);

/** @typedef {(typeof USES)[number] | ""} Use */

// These match a header's letters alone, in lower case.
const NATIONAL_ID = /nationalid|israeliid|idnumber|identity|teudat|^tz$|זהות|^(מספר|מס)?תז$|^тз$|теудат|удостоверени/;
const PHONE = /phone|mobile|^cell|^tel$|^whatsapp$|טלפון|^טל$|נייד|סלול|פלאפון|телефон|^тел$|^моб|сотов/;
const EMERGENCY = /emergency|nextofkin|contactperson|חי?רום|(איש|אשת)ה?קשר|экстрен|контактно(е|го)лиц/;
const SOMEONE_ELSE =
  /coach|trainer|instructor|spouse|partner|doctor|payer|referr|employer|מאמן|מאמנת|מדריך|זוג|רופא|משלם|ממליץ|тренер|супруг|врач|плательщик/;
const CHILD = /child(ren)?s?|kids?|ה?(ילד(ים|ה)?|חניכה|חניך)|реб[её]нк?[а-я]*|детей/;
const PARENT =
  /parent|guardian|mother|father|^(mom|mum|dad)|הורה|הורים|אמא|אבא|הא[םב]$|אפוטרופ|родител|мам[аы]|пап[аы]|матери|отца|опекун/;
const NOT_OWN_MOBILE = /home|work|office|בית|עבודה|домашн|рабоч/;
const RELATIONSHIP = /relation|קי?רב|родств|кем/;
/** @type {[Use | "name", RegExp][]} */
const HEADERS = [
  ["contactEmail", /mail(address)?$|מייל$|דואל$|דואראלקטרוני|почт[аы]$|[еи]?м[еэ]йл$/],
  ["birthDate", /birth(date|day)?$|^dob$|^born$|(תאריךה?|^ת)לידה|הולדת|(дата|день)рожд|^др$/],
  ["surnameFirst", /^(фио?|фамилияи?имя(отчество)?|(last|sur)name(and)?firstname|שםמשפחהו?(שם)?פרטי)$/],
  ["fullName", /^(fullname|first(name)?(and)?lastname|שםמלא|שםפרטיו?(שם)?משפחה|полноеимя|имяи?фамилия)$/],
  ["firstName", /(first|given)name$|^forename$|שםה?פרטי$|^פרטי$/],
  ["lastName", /(last|family|sur)name$|^(שםה?)?משפחה$|^фамилия$/],
  ["name", /^(name|שם|имя)$/],
  ["gender", /^(gender|sex|מגדר|מין|пол)$/],
];

const NAMING = ["name", "firstName", "fullName", "surnameFirst"];
const OF_ONE_PERSON = [...NAMING, "lastName", "birthDate", "gender"];

/** @param {string} header */
const lettersOf = (header) => header.toLowerCase().replace(/\P{L}/gu, "");

/** @type {(header: string) => Use | "name"} */
function useOf(header) {
  const letters = lettersOf(header).replace(CHILD, "");
  const isPhone = PHONE.test(letters);
  if (SOMEONE_ELSE.test(letters)) return "";
  if (EMERGENCY.test(letters)) {
    if (/mail|מייל|דואל|почт/.test(letters)) return "";
    if (isPhone || /number|מספר|номер/.test(letters)) return "emergencyContactPhone";
    return RELATIONSHIP.test(letters) ? "" : "emergencyContactName";
  }
  if (PARENT.test(letters)) return isPhone ? "parentPhone" : "";
  if (isPhone) return NOT_OWN_MOBILE.test(letters) ? "" : "phone";
  return HEADERS.find(([, pattern]) => pattern.test(letters))?.[0] ?? "";
}

/**
 * A row that names both an adult and a child could be about either, so the person who pastes it must say.
 * @type {(headers: string[], guesses: (Use | "name")[]) => (Use | "name")[]}
 */
function withoutMixedPeople(headers, guesses) {
  const isChilds = headers.map((header) => CHILD.test(lettersOf(header)));
  const names = guesses.flatMap((use, column) => (NAMING.includes(use) ? [column] : []));
  if (names.every((column) => isChilds[column])) return guesses;
  const named = names.some((column) => isChilds[column]);
  return guesses.map((use, column) => (isChilds[column] || (named && OF_ONE_PERSON.includes(use)) ? "" : use));
}

/**
 * Of two columns for one use, the first gets it.
 * @type {(headers: string[]) => Use[]}
 */
export function guessUses(headers) {
  // A row with a phone in it is a person, whatever their name looks like.
  if (headers.some((header) => header.replace(/\D/g, "").length >= 7)) return headers.map(() => "");
  const guesses = withoutMixedPeople(headers, headers.map(useOf));
  const uses = guesses.map((use) => (use !== "name" ? use : guesses.includes("lastName") ? "firstName" : "fullName"));
  return uses.map((use, index) => (uses.indexOf(use) === index ? use : ""));
}

/** @param {string} cell */
function isNationalId(cell) {
  const digits = cell.replace(/[\s'\p{Cf}-]/gu, "");
  const weighted = [...digits.padStart(9, "0")].map((digit, index) => Number(digit) * (1 + (index % 2)));
  return /^\d{7,9}$/.test(digits) && weighted.reduce((sum, each) => sum + (each > 9 ? each - 9 : each), 0) % 10 === 0;
}

/**
 * The values count whatever the header says. One phone in ten passes the check digit, so it takes three, and most.
 * @param {string} header
 * @param {string[]} cells
 * @param {boolean} [heldThem] whether it did before the text was cut down to the refused rows. One is enough then
 */
export function holdsNationalIds(header, cells, heldThem) {
  const values = [...new Set(cells)].filter((cell) => /[\p{L}1-9]/u.test(cell));
  const ids = values.filter(isNationalId).length;
  return NATIONAL_ID.test(lettersOf(header)) || (ids >= (heldThem ? 1 : 3) && ids >= 0.7 * values.length);
}
