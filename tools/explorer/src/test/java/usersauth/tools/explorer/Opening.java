package usersauth.tools.explorer;

import static usersauth.tools.explorer.GymSteps.*;
import static usersauth.tools.explorer.Human.*;
import static usersauth.tools.explorer.OwnSteps.*;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A starting world, which is backed up, and the operations that are tried on it in every order. */
record Opening(String name, List<Step> story, List<Step> steps) {
    private static final String A = "A";
    private static final String B = "B";

    static final List<Opening> ALL = List.of(
            new Opening(
                    "a walk-in",
                    List.of(imports(A, NOA, null), notesPaper(A, NOA), billsFirstId(A, NOA), joins(NOA), joins(AVI)),
                    List.of(
                            usesLink(AVI, A, NOA),
                            usesLink(NOA, A, NOA),
                            detaches(A, NOA),
                            cancels(A, NOA),
                            undoes(A),
                            adds(A, NOA),
                            signs(AVI, A, AVI),
                            withdraws(AVI, A, AVI),
                            billsFirstId(A, NOA),
                            billsOwnId(A, AVI),
                            merges(A, NOA),
                            closes(A),
                            deletesAccount(AVI),
                            erases(NOA),
                            aMonthPasses(),
                            Losses.backUp(),
                            Losses.profiles(AVI),
                            Losses.place(A, NOA))),
            new Opening(
                    "the wrong person, who has a place of their own",
                    List.of(
                            imports(A, NOA, null),
                            notesPaper(A, NOA),
                            adds(A, AVI),
                            notesPaper(A, AVI),
                            billsFirstId(A, AVI),
                            adds(B, AVI),
                            joins(AVI),
                            usesLink(AVI, A, NOA),
                            withdraws(AVI, A, AVI)),
                    List.of(
                            detaches(A, NOA),
                            usesLink(AVI, A, AVI),
                            usesLink(AVI, A, NOA),
                            usesLink(AVI, B, AVI),
                            leaves(AVI, A),
                            leaves(AVI, B),
                            promotes(A, NOA),
                            billsFirstId(A, NOA),
                            merges(A, AVI),
                            closes(A),
                            erases(AVI),
                            aMonthPasses(),
                            Losses.profiles(AVI),
                            Losses.placeAndProfile(A, NOA))),
            new Opening(
                    "one address in two gyms",
                    List.of(
                            imports(A, NOA, NOA.address()),
                            imports(B, NOA, NOA.address()),
                            notesPaper(B, NOA),
                            joins(NOA),
                            joins(AVI)),
                    List.of(
                            usesLink(NOA, A, NOA),
                            usesLink(AVI, A, NOA),
                            usesLink(NOA, B, NOA),
                            addsAddress(NOA, NOA.address()),
                            cancels(B, NOA),
                            undoes(B),
                            invites(B, NOA, NOA.privateAddress()),
                            accepts(NOA, B),
                            detaches(A, NOA),
                            billsFirstId(A, NOA),
                            billsLastId(A, NOA),
                            closes(B),
                            erases(NOA),
                            aMonthPasses(),
                            Losses.place(B, NOA))),
            new Opening(
                    "relatives on one address",
                    List.of(
                            imports(A, RINA, RINA.address()),
                            imports(A, YOSSI, FAMILY_ADDRESS),
                            notesPaper(A, YOSSI),
                            billsFirstId(A, YOSSI),
                            adds(B, YOSSI),
                            joins(YOSSI)),
                    List.of(
                            signsUp(RINA, RINA.address()),
                            signsUp(RINA, RINA.address(), FAMILY_ADDRESS),
                            signsUp(RINA, FAMILY_ADDRESS),
                            addsAddress(RINA, FAMILY_ADDRESS),
                            addsAddress(RINA, RINA.address()),
                            usesLink(YOSSI, A, YOSSI),
                            detaches(A, YOSSI),
                            cancels(A, YOSSI),
                            cancels(A, RINA),
                            suspends(A, YOSSI),
                            billsFirstId(A, YOSSI),
                            closes(A),
                            deletesAccount(RINA),
                            aMonthPasses(),
                            Losses.subscription(A, YOSSI))),
            new Opening(
                    "a mistyped address",
                    List.of(imports(A, NOA, AVI.address()), notesPaper(A, NOA), billsFirstId(A, NOA), joins(NOA)),
                    List.of(
                            frees(A, NOA),
                            signsUp(AVI, AVI.address()),
                            invites(A, NOA, AVI.address()),
                            invites(B, AVI, AVI.address()),
                            notesAddress(A, NOA),
                            usesLink(NOA, A, NOA),
                            detaches(A, NOA),
                            cancels(A, NOA),
                            invitesAgain(A, NOA),
                            billsFirstId(A, NOA),
                            undoes(A),
                            erases(NOA),
                            aMonthPasses(),
                            Losses.place(A, NOA))),
            new Opening(
                    "a leaver who comes back",
                    List.of(
                            adds(A, NOA),
                            notesAddress(A, NOA),
                            joins(NOA),
                            joins(AVI),
                            usesLink(NOA, A, NOA),
                            signs(NOA, A, NOA),
                            leaves(NOA, A)),
                    List.of(
                            invitesAgain(A, NOA),
                            adds(A, NOA),
                            usesLink(NOA, A, NOA),
                            usesLink(AVI, A, NOA),
                            accepts(NOA, A),
                            leaves(NOA, A),
                            notesPaper(A, NOA),
                            frees(A, NOA),
                            closes(A),
                            erases(NOA),
                            aMonthPasses())),
            new Opening(
                    "one person under two ids",
                    List.of(
                            imports(A, YOSSI, FAMILY_ADDRESS),
                            adds(B, YOSSI),
                            notesPaper(B, YOSSI),
                            imports(B, YOSSI, YOSSI.address())),
                    List.of(
                            merges(B, YOSSI),
                            signsUp(RINA, FAMILY_ADDRESS),
                            signsUp(YOSSI, YOSSI.address()),
                            usesLink(YOSSI, A, YOSSI),
                            usesLink(RINA, B, YOSSI),
                            cancels(B, YOSSI),
                            billsFirstId(B, YOSSI),
                            detaches(A, YOSSI),
                            detaches(B, YOSSI),
                            undoes(B),
                            closes(B),
                            aMonthPasses())),
            new Opening(
                    "a family with a teenager",
                    List.of(
                            joins(RINA),
                            adds(B, RINA),
                            usesLink(RINA, B, RINA),
                            joins(DOV),
                            imports(A, MAYA, null),
                            billsFirstId(A, MAYA),
                            usesLinkForChild(RINA, A, MAYA),
                            signs(RINA, A, MAYA),
                            editsChild(RINA, MAYA)),
                    List.of(
                            joins(MAYA),
                            givesBirthDate(DOV),
                            sharesChild(RINA, MAYA, DOV),
                            stepsDown(RINA, MAYA),
                            handsOver(RINA, MAYA, MAYA),
                            handsOver(RINA, MAYA, DOV),
                            mayaTurns18(),
                            usesLink(MAYA, A, MAYA),
                            usesLink(DOV, A, MAYA),
                            detaches(A, MAYA),
                            billsFirstId(A, MAYA),
                            closes(A),
                            erases(RINA),
                            Losses.backUp(),
                            Losses.profiles(RINA, MAYA),
                            Losses.profiles(MAYA))),
            new Opening(
                    "a guardian whose birth date came from a record",
                    List.of(adds(A, NOA), adds(B, MAYA), joins(DOV), usesLink(DOV, A, NOA), addsChild(DOV, TAL)),
                    List.of(
                            detaches(A, NOA),
                            usesLink(DOV, B, MAYA),
                            usesLinkForChild(DOV, B, MAYA),
                            imports(B, MAYA, DOV.privateAddress()),
                            givesBirthDate(DOV),
                            clearsPhone(DOV),
                            accepts(DOV, B),
                            deletesAccount(DOV),
                            aMonthPasses(),
                            Losses.profiles(DOV),
                            Losses.profiles(DOV, TAL))));

    /** Those of every opening, for sequences that are drawn at random. */
    static List<Step> everyStep() {
        Map<String, Step> steps = new TreeMap<>();
        ALL.forEach(opening -> Stream.concat(opening.story.stream(), opening.steps.stream())
                .forEach(step -> steps.put(step.words(), step)));
        return List.copyOf(steps.values());
    }

    Scene open() {
        Scene scene = new Scene();
        for (Step step : story) {
            if (!scene.play(step)) {
                throw new IllegalStateException(name + ": " + step + " does nothing");
            }
        }
        scene.play(Losses.backUp());
        return scene;
    }

    private static Step joins(Human human) {
        return signsUp(human, human.privateAddress());
    }

    @Override
    public String toString() {
        return name;
    }
}
