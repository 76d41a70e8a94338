// A guardian's children on the account page, each with their gyms and documents.
import { call, gymOf, holdsPlace, isRefusal, write } from "./api.js";
import { prepareChildForm } from "./child-form.js";
import { documentsOf } from "./consents.js";
import { download } from "./download.js";
import { offerLink } from "./family-link.js";
import { readAgain } from "./fresh.js";
import { OWN_ACCOUNT_FROM, ageOf, myChildren, pathOf } from "./guardian.js";
import { actionsFor, pathTo, standingOf } from "./memberships.js";
import { Refused, act, byId, confirmed, element, fill, lang, stamp, t, tell } from "./page.js";
import { pager } from "./pager.js";
import { nameOf, namesOf } from "./profile.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {import("./guardian.js").Child} Child */
/** @typedef {Child | import("./guardian.js").GrownChild} Listed */

const dates = new Intl.DateTimeFormat(lang, { dateStyle: "long", timeZone: "UTC" });

/** @type {(key: string, people: Parameters<typeof namesOf>[0]) => string} */
const about = (key, people) => fill(t(key), { names: namesOf(people) });

/** What deleting the account does to the caller's children. Read now, since another guardian may have stepped down. */
export async function fateOfChildren() {
  const children = await myChildren();
  /** @param {Listed} child */
  const fateOf = (child) => ("adult" in child ? "grown" : child.guardians.length > 1 ? "stay" : "go");
  return ["go", "stay", "grown"].flatMap((fate) => {
    const those = children.filter((child) => fateOf(child) === fate);
    return those.length ? about(`children.fate.${fate}`, those) : [];
  });
}

/** @param {Child} child */
async function gymsOf(child) {
  /** @type {{ memberships: Schemas["NamedMembership"][] }} */
  const { memberships } = await call(`${pathOf(child)}/memberships`);
  const gyms = memberships.map(async (membership) => {
    const gym = gymOf(membership);
    const group = holdsPlace(membership)
      ? await documentsOf({ path: pathTo(membership, child), gym, child: nameOf(child) })
      : stamp("gymDocuments", { gym });
    const heading = /** @type {HTMLElement} */ (group.children[0]);
    const { status, label } = standingOf(membership);
    const actions = element("span", "", { className: "actions" });
    actions.append(...actionsFor(membership, child));
    heading.dataset.status = status;
    heading.classList.add("membership");
    heading.append(element("span", label, { className: "badge" }), actions);
    return group;
  });
  return Promise.all(gyms);
}

/**
 * Returns the function that loads the list.
 * @param {Schemas["User"]} user
 */
export function prepareChildren(user) {
  const openChildForm = prepareChildForm(user, (child, saved) =>
    announce(saved ? "children.saved" : "children.known", child),
  );

  /** @type {(key: string, child: Listed) => Promise<void>} */
  async function announce(key, child) {
    await readAgain();
    tell("childNews", about(key, [child]));
  }

  /** @type {(label: string, work: () => unknown) => HTMLElement} */
  const button = (label, work) => element("button", label, { onclick: () => act(work) });

  /** @type {(child: Listed, question: string, path: string, subject?: string) => Promise<void>} */
  async function end(child, question, path, subject = nameOf(child)) {
    if (!(await confirmed(question, subject))) return;
    await write("DELETE", pathOf(child) + path);
    await announce(`${question}.done`, child);
  }

  /** @param {Listed} child */
  const stepDown = (child) =>
    button(t("children.stepDown"), () => end(child, "children.steppingDown", `/guardians/${user.id}`));

  /** @param {Listed} child */
  const handOver = (child) => button(t("children.handOver"), () => offerLink(child, "self"));

  /** @type {(child: Child, other: import("./guardian.js").Guardian) => HTMLElement} */
  function takeBack(child, other) {
    const subject = [other, child].map((person) => namesOf([person])).join("\n");
    const remove = () =>
      end(child, "children.removing", `/guardians/${other.userId}`, subject).catch((error) => {
        throw isRefusal(error, "forbidden") ? new Refused(t("children.notYours")) : error;
      });
    return button(about("children.remove", [other]), remove);
  }

  /** @param {Listed} child */
  async function rowFor(child) {
    if ("adult" in child) {
      const row = stamp("childRow", { name: nameOf(child), facts: t("children.grown") });
      row.querySelector(".actions")?.append(handOver(child), stepDown(child));
      row.querySelector("details")?.remove();
      return row;
    }
    const others = child.guardians.filter(({ userId }) => userId !== user.id);
    const mayHaveAccount = ageOf(child.birthDate ?? "") >= OWN_ACCOUNT_FROM;
    const facts = [
      dates.format(new Date(child.birthDate ?? "")),
      others.length && about("children.otherGuardians", others),
      others.length && mayHaveAccount && t("children.soleOnly"),
    ];
    const row = stamp("childRow", {
      name: nameOf(child),
      facts: facts.filter(Boolean).join("\n"),
      more: t("children.more"),
    });
    const remove = button(t("children.delete"), () => end(child, "children.deleting", ""));
    remove.className = "danger";
    const [common, rare] = row.querySelectorAll(".actions");
    common.append(button(t("children.invite"), () => offerLink(child, "guardian")));
    if (mayHaveAccount && !others.length) common.append(handOver(child));
    rare.append(
      button(t("children.edit"), () => openChildForm(child)),
      button(t("children.export"), () => download(`${pathOf(child)}/export`, "child-data.json")),
      ...others.map((other) => takeBack(child, other)),
      others.length ? stepDown(child) : remove,
    );
    row.querySelector("ul")?.append(...(await gymsOf(child)));
    return row;
  }

  // Without a birth date, the form asks for one.
  byId("addChild").hidden = Boolean(user.birthDate && ageOf(user.birthDate) < 18);
  byId("addChild").onclick = () => act(() => openChildForm());
  return pager("children", "", async () => ({
    rows: await Promise.all((await myChildren()).map(rowFor)),
    nextCursor: null,
  }));
}
