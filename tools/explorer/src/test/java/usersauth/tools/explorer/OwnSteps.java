package usersauth.tools.explorer;

import java.time.Duration;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.audit.AuditEntry;
import usersauth.legal.Consent;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** What people do for themselves and for children. */
final class OwnSteps {
    private OwnSteps() {}

    static Step signsUp(Human human, String... addresses) {
        return new Step(human + " signs up with " + String.join(" and ", addresses), scene -> {
            Account known = scene.accountOrNull(human);
            Step.onlyIf(known == null || known.user().isChild());
            Person person = scene.world.signUp(human.toString(), addresses);
            scene.truth.is(person.id(), human);
            person.patch("{'emergencyContactRelationship':'" + human.ownMark() + "'}")
                    .visit();
        });
    }

    static Step addsAddress(Human human, String address) {
        return new Step(human + " adds the address " + address, scene -> {
            Person person = scene.signedIn(human);
            Login login = person.account().user().login();
            Step.onlyIf(!login.addresses().contains(new Email(address)));
            person.setAddresses(Stream.of(
                            Stream.of(login.email().value(), address),
                            login.otherEmails().stream().map(Email::value))
                    .flatMap(each -> each)
                    .toArray(String[]::new));
            person.visit();
        });
    }

    static Step givesBirthDate(Human human) {
        return new Step(
                human + " gives a birth date",
                scene -> scene.signedIn(human).patch("{'birthDate':'" + human.birthDate + "'}"));
    }

    static Step clearsPhone(Human human) {
        return new Step(
                human + " clears their phone", scene -> scene.signedIn(human).patch("{'phone':null}"));
    }

    static Step usesLink(Human taker, String gym, Human human) {
        return new Step(taker + " uses " + (taker == human ? "their own" : human + "'s") + " link in " + gym, scene -> {
            Person person = scene.signedIn(taker);
            Member place = scene.place(human, gym);
            Step.onlyIf(scene.truth.humans.getOrDefault(place.user().id(), human) == human);
            boolean isGuardian = !person.account().user().family().childIds().isEmpty();
            person.join(scene.gym(gym).link(place.user().id()), human.birthDate);
            scene.truth.linkedFrom.put(place.user().id(), human);
            Broken.unless(
                    !place.user().login().isLinked() || place.user().id().equals(person.id()),
                    1,
                    () -> taker + " has used the link to another account's invitation");
            Broken.unless(
                    !isGuardian || !Ages.isUnder(Ages.ADULT, place.profile(), scene.world.now()),
                    6,
                    () -> taker + ", a guardian, has taken up a minor's place as their own");
        });
    }

    /** For a new child, or for the one whom the parent has of that name. */
    static Step usesLinkForChild(Human parent, String gym, Human human) {
        return new Step(parent + " uses " + human + "'s link in " + gym + " for a child", scene -> {
            Person person = scene.signedIn(parent);
            String waitingId = scene.place(human, gym).user().id();
            String childId = person.joinFor("new", scene.gym(gym).link(waitingId), human.birthDate);
            scene.truth.humans.put(childId, human);
            scene.truth.linkedFrom.put(waitingId, human);
            if (scene.accountOrNull(human) == null) {
                scene.truth.is(childId, human);
            }
        });
    }

    static Step addsChild(Human parent, Human child) {
        return new Step(parent + " adds " + child + " as a child", scene -> {
            Step.onlyIf(scene.accountOrNull(child) == null);
            scene.truth.is(
                    scene.signedIn(parent)
                            .addChild("{'firstName':'%s','birthDate':'%s','emergencyContactRelationship':'%s'}"
                                    .formatted(child, child.birthDate, child.ownMark())),
                    child);
        });
    }

    static Step editsChild(Human parent, Human child) {
        return new Step(
                parent + " edits " + child + "'s profile",
                scene -> scene.signedIn(parent)
                        .patch(
                                scene.child(child).user().id(),
                                "{'emergencyContactRelationship':'" + child.ownMark() + "'}"));
    }

    static Step accepts(Human human, String gym) {
        return new Step(
                human + " accepts " + gym + "'s invitation",
                scene -> scene.signedIn(human).accept(scene.gym(gym)));
    }

    static Step leaves(Human human, String gym) {
        return new Step(human + " leaves " + gym, scene -> scene.signedIn(human).leave(scene.gym(gym)));
    }

    /** For themselves, or for their child. */
    static Step signs(Human signer, String gym, Human human) {
        return decides(signer, gym, human, true);
    }

    static Step withdraws(Human signer, String gym, Human human) {
        return decides(signer, gym, human, false);
    }

    static Step sharesChild(Human parent, Human child, Human other) {
        return new Step(
                parent + " makes " + other + " a guardian of " + child,
                scene -> scene.signedIn(other)
                        .join(
                                scene.signedIn(parent)
                                        .link(scene.child(child).user().id(), "guardian"),
                                child.birthDate));
    }

    static Step stepsDown(Human parent, Human child) {
        return new Step(
                parent + " steps down as " + child + "'s guardian",
                scene -> scene.signedIn(parent)
                        .removeGuardian(scene.child(child).user().id(), scene.idOf(parent)));
    }

    static Step handsOver(Human parent, Human child, Human taker) {
        return new Step(taker + " uses " + parent + "'s handover link for " + child, scene -> {
            Person person = scene.signedIn(taker);
            Account handed = scene.child(child);
            // Without a place there is nothing to detach, and so no way back from a mistake.
            Step.onlyIf(taker == child
                    || handed.all(Membership.class).stream()
                            .anyMatch(place -> place.isOpen() && Contents.isTakenUp(place)));
            person.join(scene.signedIn(parent).link(handed.user().id(), "self"), child.birthDate);
        });
    }

    static Step mayaTurns18() {
        return new Step("Maya turns 18", scene -> {
            Step.onlyIf(scene.world.now().isBefore(World.START.plus(Duration.ofDays(10))));
            scene.world.skip(Duration.ofDays(10));
            // Nothing else would show that this step did something.
            scene.world
                    .wiring
                    .store()
                    .record(AuditEntry.ofGym(AuditEntry.Action.ORGANIZATION_UPDATED, "calendar"), scene.world.now());
        });
    }

    static Step deletesAccount(Human human) {
        return new Step(
                human + " deletes their account", scene -> scene.signedIn(human).delete());
    }

    private static Step decides(Human signer, String gym, Human human, boolean grants) {
        String words = signer + (grants ? " signs " : " withdraws ") + gym + "'s waiver"
                + (signer == human ? "" : " for " + human);
        return new Step(words, scene -> {
            Person person = scene.signedIn(signer);
            String userId =
                    signer == human ? person.id() : scene.child(human).user().id();
            Consent.Origin origin = new Consent.Origin(signer.originIn(gym), null);
            if (grants) {
                person.grant(userId, scene.gym(gym), Scene.WAIVER, origin);
            } else {
                person.withdraw(userId, scene.gym(gym), Scene.WAIVER, origin);
            }
            scene.truth.signatures.put(scene.world.now(), new Truth.Signed(human, signer != human));
        });
    }
}
