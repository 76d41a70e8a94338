// The files that staff download: everybody's join links, the members, and their signatures.
import { isRefusal } from "./api.js";
import { allMembers, figures, forEach, patiently, showNames, underWay } from "./bulk.js";
import { saveCsv, tableOf } from "./csv.js";
import { act, byId, confirmed, field, fill, t, tell } from "./page.js";
import { labelOf } from "./profile.js";
import { recall, remember } from "./session.js";
import { saveSignatures, signaturesOf } from "./signatures.js";

/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {import("./gym.js").Member} Member */
/** @typedef {Record<string, unknown>} Line */

const LINK_COLUMNS = ["userId", "firstName", "lastName", "phone", "email", "url", "expiresAt"];
const MEMBER_COLUMNS = [
  "userId email firstName lastName phone role status contactEmail birthDate gender",
  "emergencyContactName emergencyContactPhone emergencyContactRelationship documentsDue",
  ...[1, 2, 3, 4].map((n) => `guardian${n}FirstName guardian${n}LastName guardian${n}Phone`),
].flatMap((names) => names.split(" "));

/**
 * Resolves to the file's line, or to why there is none.
 * @type {(gym: Gym, member: Member, renew: boolean) => Promise<Line | "staff" | "standing" | "unsure" | "impossible">}
 */
async function linkOf(gym, member, renew) {
  // A file is passed around, so a link that gives a role is made on the card, for one person.
  if (member.role !== "member") return "staff";
  try {
    return await patiently(async (isRepeat) => {
      const { url, expiresAt } = await gym.link(member.userId, { ifNone: !renew });
      if (url) return { ...member, email: member.contactEmail ?? member.email, url, expiresAt };
      // The link that stands may be the one whose answer was lost, which nobody has.
      return isRepeat ? "unsure" : "standing";
    });
  } catch (error) {
    if (!isRefusal(error, "invalid_transition", "user_not_found")) throw error;
    return "impossible";
  }
}

/**
 * Those whose link may have been made without reaching a file. Nobody has it, so it is replaced although it stands.
 * @type {(gym: Gym, unsaved: Set<string>) => Promise<void>}
 */
async function saveLinks(gym, unsaved) {
  const renew = field("renew").checked;
  if (!(await confirmed("files.making", "", renew ? [t("files.making.renewing")] : []))) return;
  /** @type {Line[]} */
  const lines = [];
  /** @type {Record<string, string[]>} */
  const leftOut = { standing: [], unsure: [], staff: [], impossible: [] };
  try {
    await underWay(t("files.links.title"), async () =>
      forEach(await allMembers(gym, { status: "pending_invitation" }), async (member) => {
        const replace = renew || unsaved.has(member.userId);
        unsaved.add(member.userId);
        const line = await linkOf(gym, member, replace);
        if (typeof line === "string" && line !== "unsure") unsaved.delete(member.userId);
        if (typeof line === "string") leftOut[line].push(labelOf(member));
        else lines.push(line);
      }),
    );
  } finally {
    // Also after a stop or a failure: the answers are the only copy of these links.
    if (lines.length) byId("linksFile").replaceChildren(saveCsv("join-links.csv", tableOf(LINK_COLUMNS, lines)));
    for (const { userId } of lines) unsaved.delete(String(userId));
    field("renew").checked = false;
    showNames("leftOut", "files.leftOut", leftOut);
    tell("linksNews", fill(t("files.links.done"), { count: figures(lines.length) }));
  }
}

/**
 * Resolves to the lines of all members, in the list's order. A part of them would pass for the whole, so a failure
 * gives none.
 * @type {(gym: Gym, title: string, linesOf: (member: Member) => Promise<Line[]>) => Promise<Line[]>}
 */
const collect = (gym, title, linesOf) =>
  underWay(title, async () => {
    /** @type {Line[][]} */
    const lines = [];
    await forEach(await allMembers(gym), async (member, index) => {
      lines[index] = await patiently(() => linesOf(member)).catch((error) => {
        if (!isRefusal(error, "user_not_found")) throw error;
        return [];
      });
    });
    return lines.flat();
  });

/** @param {Gym} gym */
async function saveMembers(gym) {
  const lines = await collect(gym, t("files.members.title"), async ({ userId }) => {
    const { body } = await gym.card(userId);
    const guardians = (body.guardians ?? []).flatMap(({ firstName, lastName, phone }, index) =>
      Object.entries({ FirstName: firstName, LastName: lastName, Phone: phone }).map(([name, value]) => [
        `guardian${index + 1}${name}`,
        value,
      ]),
    );
    return [{ ...body, ...Object.fromEntries(guardians), documentsDue: body.documentsDue.join(" ") }];
  });
  saveCsv("members.csv", tableOf(MEMBER_COLUMNS, lines));
  tell("membersNews", fill(t("files.members.done"), { count: figures(lines.length) }));
}

/** @param {Gym} gym */
async function saveAllSignatures(gym) {
  const lines = await collect(gym, t("files.signatures.title"), (member) => signaturesOf(gym, member));
  saveSignatures(lines);
  tell("signaturesNews", fill(t("files.signatures.done"), { count: figures(lines.length) }));
}

/**
 * The view reads nothing until a file is asked for, so it has nothing to reload.
 * @param {Gym} gym
 */
export function prepareFiles(gym) {
  const key = `unsavedLinks.${gym.id}`;
  /** @type {Set<string>} */
  const unsaved = new Set(recall(key));
  addEventListener("pagehide", () => remember(key, [...unsaved]));
  byId("saveLinks").onclick = () => act(() => saveLinks(gym, unsaved));
  byId("saveMembers").onclick = () => act(() => saveMembers(gym));
  byId("saveAllSignatures").onclick = () => act(() => saveAllSignatures(gym));
  return async () => true;
}
