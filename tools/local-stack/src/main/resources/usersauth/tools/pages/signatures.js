// The gym's own copy of what its members signed. Deleting a person takes the service's.
import { saveCsv, tableOf } from "./csv.js";
import { signersOf } from "./gym-trail.js";

/** @typedef {import("./gym.js").Gym} Gym */
/** @typedef {import("./gym.js").Member} Member */

const COLUMNS = [
  "userId firstName lastName phone",
  "type version locale granted at via actorId actorName sha256 textLost title body",
].flatMap((names) => names.split(" "));

/** @type {(gym: Gym, userId: string) => Promise<boolean>} */
export const hasSigned = async (gym, userId) => (await gym.evidence(userId, "")).consents.length > 0;

/**
 * Every grant and withdrawal, newest first.
 * @type {(gym: Gym, member: Member) => Promise<Record<string, unknown>[]>}
 */
export async function signaturesOf(gym, member) {
  const signerOf = signersOf(gym, member);
  const lines = [];
  let cursor = "";
  do {
    const page = await gym.evidence(member.userId, cursor);
    for (const line of page.consents)
      lines.push({ ...member, ...line, actorId: line.actor.id, actorName: await signerOf(line.actor) });
    cursor = page.nextCursor ?? "";
  } while (cursor);
  return lines;
}

/** @param {Record<string, unknown>[]} lines */
export const saveSignatures = (lines) => saveCsv("signatures.csv", tableOf(COLUMNS, lines));
