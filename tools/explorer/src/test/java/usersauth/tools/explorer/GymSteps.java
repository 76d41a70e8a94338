package usersauth.tools.explorer;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.tools.importing.ImportId;
import usersauth.tools.importing.Undo;
import usersauth.tools.operator.RecordErasure;
import usersauth.tools.operator.RecordMerge;

/** What staff, operators and billing do. "Noa's place" is the one that the gym meant for her, whoever has it. */
final class GymSteps {
    private GymSteps() {}

    /** Without an address, by first name and phone. */
    static Step imports(String gym, Human human, String address) {
        return new Step(gym + " imports " + human + (address == null ? "" : " as " + address), scene -> {
            String id = ImportId.of("imp_" + scene.world.now().toEpochMilli()).value();
            scene.gym(gym)
                    .imports(id, 1, address, "{" + human.deskValues(gym) + ",'nationalId':'" + human.nationalId + "'}");
            scene.truth.imports.put(gym, id);
        });
    }

    static Step undoes(String gym) {
        return new Step(gym + "'s latest import is undone", scene -> {
            String id = scene.truth.imports.remove(gym);
            Step.onlyIf(id != null);
            new Undo(scene.world.wiring, false).run(new ImportId(id));
        });
    }

    static Step adds(String gym, Human human) {
        return new Step(
                gym + "'s desk adds " + human, scene -> scene.gym(gym).walkIn("{" + human.deskValues(gym) + "}"));
    }

    static Step invites(String gym, Human human, String address) {
        return new Step(
                gym + " invites " + address, human, scene -> scene.gym(gym).invite(address, "member"));
    }

    static Step cancels(String gym, Human human) {
        return sets(gym, "cancels", human, "{'status':'cancelled'}");
    }

    static Step invitesAgain(String gym, Human human) {
        return sets(gym, "invites again whoever has", human, "{'status':'pending_invitation'}");
    }

    static Step notesAddress(String gym, Human human) {
        return sets(gym, "notes a contact address on", human, "{'contactEmail':'" + human.address() + "'}");
    }

    static Step frees(String gym, Human human) {
        return new Step(gym + " frees " + human + "'s place from its address", scene -> {
            Member member = scene.place(human, gym);
            Step.onlyIf(member.waitsUnderAddress());
            scene.gym(gym).detach(member.user().id());
            scene.truth.promotedPlaces.remove(member.membership().id());
        });
    }

    static Step suspends(String gym, Human human) {
        return sets(gym, "suspends", human, "{'status':'suspended'}");
    }

    static Step promotes(String gym, Human human) {
        return new Step(gym + " makes " + human + "'s place a coach's", scene -> {
            Member member = scene.place(human, gym);
            scene.gym(gym).set(member.user().id(), "{'role':'coach'}");
            scene.truth.promotedPlaces.add(member.membership().id());
        });
    }

    /** By an operator, who has no time limit. */
    static Step detaches(String gym, Human human) {
        return new Step(gym + " detaches the wrong person from " + human + "'s place", scene -> {
            Member wrong = scene.place(human, gym);
            String wrongId = wrong.user().id();
            Step.onlyIf(scene.truth.isMistaken(wrongId, human));
            scene.world.wiring.staff().detach().run(Authority.ofOperator(gym), wrongId);
            scene.truth.promotedPlaces.remove(wrong.membership().id());
            scene.truth.linkedFrom.values().remove(human);

            if (scene.world.account(wrongId).all(Membership.class).stream()
                    .noneMatch(place -> scene.truth.places.get(place.id()) == human && Contents.isTakenUp(place))) {
                scene.truth.mistakes.remove(new Truth.Mistake(wrongId, human));
            }
        });
    }

    /** Whoever has taken up the place stands at the desk. */
    static Step notesPaper(String gym, Human human) {
        return new Step(gym + " notes a paper waiver on " + human + "'s place", scene -> {
            Member member = scene.place(human, gym);
            String userId = member.user().id();
            scene.gym(gym).onPaper(userId, Scene.WAIVER);
            Human signer = member.waitsUnderAddress() ? human : scene.truth.humans.getOrDefault(userId, human);
            scene.truth.signatures.put(scene.world.now(), new Truth.Signed(signer, false));
        });
    }

    static Step billsFirstId(String gym, Human human) {
        return bills(gym, human, "first", ids -> ids.get(0));
    }

    static Step billsLastId(String gym, Human human) {
        return bills(gym, human, "last", ids -> {
            Step.onlyIf(ids.size() > 1);
            return ids.get(ids.size() - 1);
        });
    }

    static Step billsOwnId(String gym, Human human) {
        return new Step("billing files a subscription in " + gym + " under " + human + "'s own id", scene -> {
            String userId = scene.idOf(human);
            bill(scene, gym, userId, new Truth.Bill(human, null, userId));
        });
    }

    /** An operator joins two of the person's ids, of which one waits in that gym. */
    static Step merges(String gym, Human human) {
        return new Step("an operator merges " + human + " of " + gym + " into their other id", scene -> {
            String from = scene.place(human, gym).user().id();
            String into = scene.accountOrNull(human) != null
                    ? scene.idOf(human)
                    : scene.place(human, Scene.GYMS.get(1 - Scene.GYMS.indexOf(gym)))
                            .user()
                            .id();
            Step.onlyIf(scene.truth.humans.getOrDefault(into, human) == human);
            Step.onlyIf(scene.table.accounts.get(from).all(Membership.class).stream()
                    .allMatch(place -> scene.truth.places.get(place.id()) == human));
            new RecordMerge(scene.world.wiring).run(from, into, false);
        });
    }

    static Step erases(Human human) {
        return new Step(
                "an operator erases " + human,
                scene -> new RecordErasure(scene.world.wiring).erase(scene.world.account(scene.idOf(human))));
    }

    static Step closes(String gym) {
        return new Step(gym + " closes", scene -> {
            scene.gym(gym).close();
            scene.truth.closings.putIfAbsent(gym, scene.world.now());
        });
    }

    static Step aMonthPasses() {
        return new Step("a month passes", scene -> scene.world.skip(Duration.ofDays(31)));
    }

    private static Step sets(String gym, String verb, Human human, String body) {
        return new Step(
                gym + " " + verb + " " + human + "'s place",
                scene -> scene.gym(gym).set(scene.place(human, gym).user().id(), body));
    }

    private static Step bills(String gym, Human human, String which, Function<List<String>, String> choice) {
        return new Step(
                "billing files a subscription for " + human + "'s place in " + gym + " under its " + which + " id",
                scene -> {
                    String placeId = scene.place(human, gym).membership().id();
                    Step.onlyIf(scene.truth.waitedUnder.containsKey(placeId));
                    String userId = choice.apply(scene.truth.waitedUnder.get(placeId));
                    // Somebody may have signed up into that id, and it is theirs now.
                    Step.onlyIf(!scene.truth.humans.containsKey(userId));
                    bill(scene, gym, userId, new Truth.Bill(human, placeId, null));
                });
    }

    private static void bill(Scene scene, String gym, String userId, Truth.Bill bill) {
        String id = "sub_" + scene.truth.bills.size();
        scene.gym(gym).bills(userId, id, "active", 1);
        scene.truth.bills.put(id, bill);
    }
}
