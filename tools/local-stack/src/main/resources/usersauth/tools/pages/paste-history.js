// What each paste in this tab has created, and taking that back.
import { isRefusal } from "./api.js";
import { figures, forEach, patiently, showNames, underWay } from "./bulk.js";
import { act, byId, confirmed, fill, lang, stamp, t, tell } from "./page.js";
import { labelOf } from "./profile.js";
import { recall, remember } from "./session.js";
import { hasSigned } from "./signatures.js";

/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {{ userId: string, etag: string, reopened?: boolean, unsure?: boolean }} Added */
/** @typedef {{ at: number, added: Added[] }} Paste */

const times = new Intl.DateTimeFormat(lang, { dateStyle: "medium", timeStyle: "medium" });

/**
 * Somebody whose answer was lost may have been there before.
 * @param {Added[]} added
 */
export const countOf = (added) => added.filter(({ unsure }) => !unsure).length;

/**
 * Resolves to why this member must stay, or to nothing once they are cancelled.
 * @type {(gym: Gym, added: Added) => Promise<"former" | "unsure" | "signed" | "changed" | undefined>}
 */
async function cancel(gym, { userId, etag, reopened, unsure }) {
  if (unsure) return "unsure";
  if (reopened) return "former";
  try {
    // The tag does not cover a signature on paper, which would be deleted with the person.
    if (await hasSigned(gym, userId)) return "signed";
    await gym.change(userId, etag, { status: "cancelled" });
  } catch (error) {
    if (!isRefusal(error, "precondition_failed", "user_not_found")) throw error;
    return "changed";
  }
}

/** @type {(gym: Gym, paste: Paste) => Promise<void>} */
async function takeBack(gym, paste) {
  /** @type {Record<string, string[]>} */
  const kept = { changed: [], signed: [], former: [], unsure: [] };
  let gone = 0;
  try {
    await underWay(t("paste.takeBack"), () =>
      forEach(paste.added, async (added) => {
        const reason = await patiently(() => cancel(gym, added));
        // The card follows somebody who has joined under another id.
        const card =
          reason &&
          (await patiently(() => gym.card(added.userId)).catch((error) => {
            if (!isRefusal(error, "user_not_found")) throw error;
          }));
        if (reason && card && (card.body.status !== "cancelled" || card.body.userId !== added.userId))
          kept[reason].push(labelOf(card.body));
        else gone++;
      }),
    );
  } finally {
    showNames("report", "paste.kept", kept);
    tell("news", fill(t("paste.takenBack"), { count: figures(gone) }));
  }
}

/**
 * It keeps ids and tags only, and outlasts a reload.
 * @param {Gym} gym
 */
export function prepareHistory(gym) {
  const key = `pastes.${gym.id}`;
  /** @type {Paste[]} */
  let pastes = recall(key) ?? [];
  const save = () => remember(key, pastes);

  /** @param {Paste} paste */
  function rowFor(paste) {
    const words = fill(t("paste.made"), { time: times.format(paste.at), count: figures(countOf(paste.added)) });
    const row = stamp("earlierPaste", { words, takeBack: t("paste.takeBack") });
    row.querySelector("button")?.addEventListener("click", () =>
      act(async () => {
        if (!(await confirmed("paste.takingBack", words))) return;
        await takeBack(gym, paste);
        pastes = pastes.filter((other) => other !== paste);
        draw();
      }),
    );
    return row;
  }

  function draw() {
    pastes = pastes.filter(({ added }) => added.length);
    save();
    byId("earlier").hidden = !pastes.length;
    byId("pastes").replaceChildren(...pastes.map(rowFor));
  }

  addEventListener("pagehide", save);
  draw();

  /** Returns the list to which a new paste adds its members. */
  function begin() {
    pastes.unshift({ at: Date.now(), added: [] });
    return pastes[0].added;
  }
  return { begin, draw };
}
