// A guardian's children on the account page, each with their gyms and documents.
import { call, holdsPlace, isRefusal, write } from "./api.js";
import { prepareChildForm } from "./child-form.js";
import { documentsOf } from "./consents.js";
import { download } from "./download.js";
import { offerLink } from "./family-link.js";
import { ageOf, myChildren, pathOf } from "./guardian.js";
import { act, byId, confirmed, element, fill, isolated, lang, stamp, t } from "./page.js";
import { pager } from "./pager.js";
import { nameOf } from "./profile.js";

/** @typedef {import("./api.js").Schemas} Schemas */
/** @typedef {import("./guardian.js").Child} Child */
/** @typedef {Child | import("./guardian.js").GrownChild} Listed */

const OWN_ACCOUNT_FROM = 13;
const dates = new Intl.DateTimeFormat(lang, { dateStyle: "long", timeZone: "UTC" });
const lists = new Intl.ListFormat(lang);

/** @param {{ firstName: string | null, lastName: string | null }[]} people */
const namesOf = (people) => lists.format(people.map((person) => isolated(nameOf(person) || t("staff.unnamed"))));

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
    const { organizationId: id, organizationName, status } = membership;
    const gym = organizationName ?? id;
    const path = `${pathOf(child)}/memberships/${encodeURIComponent(id)}`;
    const group = holdsPlace(membership)
      ? await documentsOf({ path, gym, child: nameOf(child) })
      : stamp("gymDocuments", { gym });
    const name = /** @type {HTMLElement} */ (group.children[0]);
    name.dataset.status = status;
    name.append(" ", element("span", t(`member.status.${status}`), { className: "badge" }));
    return group;
  });
  return Promise.all(gyms);
}

/**
 * Nothing waits for the list, so a failure to read it keeps nobody from the rest of their account.
 * @param {Schemas["User"]} user
 */
export function showChildren(user) {
  const reload = pager("children", "", async () => ({
    rows: await Promise.all((await myChildren()).map(rowFor)),
    nextCursor: null,
  }));
  const openChildForm = prepareChildForm(user, (child) => tell("childNews", about("children.saved", [child])));

  /** @type {(id: string, text: string) => Promise<void>} */
  async function tell(id, text) {
    await reload();
    byId(id).textContent = text;
    // The button that was pressed is gone.
    byId(id).focus();
  }

  /**
   * A refusal means that the child's age or guardians are not what the list showed.
   * @type {(label: string, work: () => unknown, refusal?: string) => HTMLElement}
   */
  function button(label, work, refusal = t("children.outdated")) {
    const run = async () => {
      byId("childNews").textContent = byId("childRefusal").textContent = "";
      try {
        await work();
      } catch (error) {
        if (!isRefusal(error, "user_not_found", "forbidden", "last_guardian")) throw error;
        await tell("childRefusal", isRefusal(error, "forbidden") ? refusal : t("children.outdated"));
      }
    };
    return element("button", label, { onclick: () => act(run) });
  }

  /** @type {(child: Listed, question: string, path: string, subject?: string) => Promise<void>} */
  async function end(child, question, path, subject = nameOf(child)) {
    if (!(await confirmed(question, subject))) return;
    await write("DELETE", pathOf(child) + path);
    await tell("childNews", about(`${question}.done`, [child]));
  }

  /** @param {Listed} child */
  const stepDown = (child) =>
    button(t("children.stepDown"), () => end(child, "children.steppingDown", `/guardians/${user.id}`));

  /** @param {Listed} child */
  const handOver = (child) => button(t("children.handOver"), () => offerLink(child, "self"));

  /** @type {(child: Child, other: import("./guardian.js").Guardian) => HTMLElement} */
  function takeBack(child, other) {
    const subject = [other, child].map((person) => namesOf([person])).join("\n");
    const remove = () => end(child, "children.removing", `/guardians/${other.userId}`, subject);
    return button(about("children.remove", [other]), remove, t("children.notYours"));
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
  reload();
}
