// The pasted text, what its columns are for, and the preview of what would be sent.
import { figures } from "./bulk.js";
import { saveCsv } from "./csv.js";
import { byId, element, field, fill, isolated, lang, stamp, t } from "./page.js";
import { USES, guessUses, holdsNationalIds } from "./paste-columns.js";
import { dateOrderOf, namesakeFinder, personIn, rowsIn, textOf } from "./paste-rows.js";
import { nameOf } from "./profile.js";

/** @typedef {import("./paste-columns.js").Use} Use */
/** @typedef {ReturnType<typeof personIn> & { cells: string[], number: number }} Row */

const MAX_ROWS = 5000;
const SHOWN = { people: 8, problems: 100 };
const PREVIEWED = [
  "firstName",
  "lastName",
  "phone",
  "birthDate",
  "contactEmail",
  "gender",
  "emergencyContactName",
  "emergencyContactPhone",
];
const dates = new Intl.DateTimeFormat(lang, { dateStyle: "long", timeZone: "UTC" });

/** @type {string[][]} */
let table = [];
/** @type {Use[]} */
let uses = [];
/** @type {boolean[]} */
let withheld = [];
/** What the columns were guessed from. While it stays, so do the person's own choices. */
let layout = "";
/** Once the person has chosen the order of dates, or rows have gone in by it, it stays for the rest of that list. */
let orderSettled = false;
/** @type {Row[]} */
let rows = [];
/**
 * The API's reasons, by what was sent, so that correcting a row takes its reason away.
 * @type {Map<string, Row["problems"]>}
 */
const refusals = new Map();

const headerRows = () => (field("hasHeader").checked ? 1 : 0);

/** @param {number} column */
const cellsOf = (column) => table.slice(headerRows()).map((cells) => cells[column] ?? "");

/** @param {Row} row */
const reasonsOf = ({ problems }) =>
  problems.map(([name, message]) => (name ? `${t(`field.${name}`)}: ${message}` : message)).join("\n");

function readText() {
  const { rows: read, brokenAt } = rowsIn(field("rows").value);
  const guesses = guessUses(read[0] ?? []);
  const nextLayout = JSON.stringify(guesses.some(Boolean) ? read[0] : guesses);
  if (nextLayout !== layout) {
    [uses, withheld] = [guesses, []];
    field("hasHeader").checked = guesses.some(Boolean);
  }
  layout = nextLayout;
  const tooLong = read.length - headerRows() > MAX_ROWS;
  byId("unreadable").textContent = brokenAt
    ? fill(t("paste.brokenQuotes"), { row: figures(brokenAt) })
    : tooLong
      ? fill(t("paste.tooLong"), { count: figures(MAX_ROWS) })
      : "";
  const [earlier, cells] = [table, read].map((each) => each.slice(headerRows()).flat().filter(Boolean));
  const known = new Set(earlier);
  if (cells.filter((cell) => known.has(cell)).length <= cells.length / 2) orderSettled = false;
  table = brokenAt || tooLong ? [] : read;
  byId("mapping").hidden = !table.length;
  drawColumns();
}

function drawColumns() {
  withheld = uses.map((_, column) => holdsNationalIds(table[0]?.[column] ?? "", cellsOf(column), withheld[column]));
  uses = uses.map((use, column) => (withheld[column] ? "" : use));
  byId("columns").replaceChildren(...uses.map(chooserFor));
  followUses();
}

/** @type {(use: Use, column: number) => HTMLElement} */
function chooserFor(use, column) {
  const chooser = stamp("column", {
    name: (headerRows() && table[0]?.[column].trim()) || fill(t("paste.column"), { number: figures(column + 1) }),
    sample: withheld[column] ? "" : (cellsOf(column).find((cell) => cell.trim()) ?? ""),
  });
  const select = /** @type {HTMLSelectElement} */ (chooser.querySelector("select"));
  select.id = `column-${column}`;
  chooser.querySelector("label")?.setAttribute("for", select.id);
  select.add(new Option(withheld[column] ? t("paste.nationalIds") : t("paste.unused"), ""));
  for (const each of USES) select.add(new Option(t(`paste.use.${each}`, t(`field.${each}`)), each));
  select.value = use;
  select.disabled = withheld[column];
  select.onchange = () => {
    const chosen = /** @type {Use} */ (select.value);
    uses = uses.map((other, index) => (index === column ? chosen : other === chosen ? "" : other));
    uses.forEach((each, index) => (field(`column-${index}`).value = each));
    followUses();
  };
  return chooser;
}

function followUses() {
  const dated = uses.indexOf("birthDate");
  byId("dates").hidden = dated < 0;
  if (!orderSettled) field("dateOrder").value = dateOrderOf(cellsOf(dated));
  drawPreview();
}

/** @type {(name: string, value?: string) => HTMLElement} */
function previewCell(name, value = "") {
  const words =
    value && name === "birthDate"
      ? dates.format(new Date(value))
      : value && name === "gender"
        ? t(`complete-profile.genders.${value}`)
        : value;
  const cell = element("td", "");
  cell.append(element("bdi", words, { dir: /phone|email/i.test(name) ? "ltr" : "auto" }));
  return cell;
}

function drawPreview() {
  const isNamesake = namesakeFinder();
  rows = table.slice(headerRows()).map((cells, index) => {
    const { person, problems } = personIn(cells, uses, field("dateOrder").value);
    problems.push(...(refusals.get(JSON.stringify(person)) ?? []));
    if (!problems.length && isNamesake(person)) problems.push(["", t("paste.problem.namesake")]);
    return { cells, number: index + 1 + headerRows(), person, problems };
  });
  const [ready, refused] = [readyRows(), rows.filter(({ problems }) => problems.length)];
  const names = PREVIEWED.filter((name) => ready.some(({ person }) => person[name]));
  byId("previewHead").replaceChildren(...names.map((name) => element("th", t(`field.${name}`), { scope: "col" })));
  byId("previewBody").replaceChildren(
    ...ready.slice(0, SHOWN.people).map(({ person }) => {
      const line = element("tr", "");
      line.append(...names.map((name) => previewCell(name, person[name])));
      return line;
    }),
  );
  byId("ready").hidden = !ready.length;
  byId("add").textContent = fill(t("paste.add"), { count: figures(ready.length) });
  byId("refused").hidden = !refused.length;
  byId("refusedTitle").textContent = fill(t("paste.refused"), { count: figures(refused.length) });
  byId("refusedRows").replaceChildren(
    ...refused.slice(0, SHOWN.problems).map((row) =>
      stamp("refusedRow", {
        row: `${fill(t("paste.row"), { number: figures(row.number) })} ${isolated(nameOf(row.person))}`,
        reasons: reasonsOf(row),
      }),
    ),
  );
}

function saveRefused() {
  const shown = (/** @type {string[]} */ cells) => cells.filter((_, column) => !withheld[column]);
  const header = table.slice(0, headerRows()).map((cells) => [t("paste.reason"), ...shown(cells)]);
  const refused = rows.filter(({ problems }) => problems.length);
  saveCsv("refused.csv", [...header, ...refused.map((row) => [reasonsOf(row), ...shown(row.cells)])]);
}

export const readyRows = () => rows.filter(({ problems }) => !problems.length);

/** @type {(row: Row, fields: { field: string, message: string }[]) => void} */
export function noteRefusal({ person }, fields) {
  refusals.set(
    JSON.stringify(person),
    fields.map(({ field, message }) => [field, message]),
  );
}

/**
 * Leaves in the text what was refused or not reached, to be corrected and sent again.
 * @param {Set<Row>} done
 */
export function takeOut(done) {
  const left = rows.filter((row) => !done.has(row)).map(({ cells }) => cells);
  // A namesake's reason must outlast the row that it clashes with.
  for (const { person, problems } of done.size ? rows : [])
    if (problems[0]?.[1] === t("paste.problem.namesake")) refusals.set(JSON.stringify(person), problems);
  orderSettled = true;
  field("rows").value = left.length ? textOf([...table.slice(0, headerRows()), ...left]) : "";
  readText();
}

field("rows").oninput = readText;
field("hasHeader").onchange = drawColumns;
field("dateOrder").onchange = () => {
  orderSettled = true;
  drawPreview();
};
byId("saveRefused").onclick = saveRefused;
