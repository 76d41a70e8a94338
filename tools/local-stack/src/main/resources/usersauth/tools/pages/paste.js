// Staff paste a list from a spreadsheet, and the page adds each row as the desk would.
import { ApiError, gymOf, me } from "./api.js";
import { figures, forEach, patiently, showNames, underWay } from "./bulk.js";
import { Gym, staffPosts } from "./gym.js";
import { act, byId, fill, start, t, tell } from "./page.js";
import { noteRefusal, readyRows, takeOut } from "./paste-form.js";
import { countOf, prepareHistory } from "./paste-history.js";
import { nameOf } from "./profile.js";

/** @typedef {import("./paste-form.js").Row} Row */

/** @type {(gym: Gym, history: ReturnType<typeof prepareHistory>) => Promise<void>} */
async function addRows(gym, history) {
  const added = history.begin();
  /** @type {Set<Row>} */
  const done = new Set();
  /** @type {Record<string, string[]>} */
  const others = { known: [], reopened: [], unsure: [] };

  /** @param {Row} row */
  async function add(row) {
    try {
      // The desk answers 200 to a first name and phone that it has, so repeating a row makes no duplicate.
      const { body, etag, status, isRepeat } = await patiently(async (isRepeat) => ({
        ...(await gym.add(row.person)),
        isRepeat,
      }));
      const unsure = status !== 201 && isRepeat;
      if (status === 201 || unsure) added.push({ userId: body.userId, etag, reopened: body.reopened, unsure });
      if (status !== 201 || body.reopened)
        others[unsure ? "unsure" : body.reopened ? "reopened" : "known"].push(nameOf(row.person));
      done.add(row);
    } catch (error) {
      if (!(error instanceof ApiError && error.answer.fields.length)) throw error;
      noteRefusal(row, error.answer.fields);
    }
  }

  try {
    // One at a time, since every addition writes the gym's count for the day.
    await underWay(t("paste.adding"), () => forEach(readyRows(), add, 1));
  } finally {
    history.draw();
    takeOut(done);
    showNames("report", "paste.outcome", others);
    tell("news", fill(t("paste.added"), { count: figures(countOf(added)) }));
  }
}

await start("paste.title", async () => {
  const user = await me();
  if (user.pendingLegalConsents) return "accept-terms";
  const { post } = await staffPosts(new URLSearchParams(location.search).get("gym") ?? "");
  const gym = post && new Gym(user.id, post);
  if (!gym?.manages || !post) {
    byId("refusal").textContent = t("paste.managersOnly");
    return;
  }
  const history = prepareHistory(gym);
  byId("gymName").textContent = gymOf(post);
  byId("back").setAttribute("href", `staff?${new URLSearchParams({ gym: gym.id })}`);
  byId("pasting").hidden = false;
  byId("add").onclick = () => act(() => addRows(gym, history));
});
