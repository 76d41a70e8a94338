package usersauth.tools.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static usersauth.tools.explorer.GymSteps.*;
import static usersauth.tools.explorer.Human.*;
import static usersauth.tools.explorer.OwnSteps.*;

import java.util.HashMap;
import org.junit.jupiter.api.Test;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;

/** The explorer's own checks can fail: each rule is broken once, as a faulty service would leave the table. */
class BrokenRulesTest {
    private final Scene scene = Opening.ALL.get(0).open();

    @Test
    void anothersValue() {
        assertBreaks(1, () -> set(Key.user(scene.idOf(AVI), Key.PROFILE), "birth_date", NOA.birthDate));
    }

    @Test
    void aSubscriptionThatStaysOpen() {
        play(usesLink(NOA, "A", NOA), closes("A"));
        assertBreaks(2, () -> set(Key.user(scene.idOf(NOA), "SUBSCRIPTION#sub_0"), "status", "active"));
    }

    @Test
    void aValueThatOutlastsAnErasure() {
        Key profile = Key.user(scene.idOf(NOA), Key.PROFILE);
        play(erases(NOA));
        assertBreaks(3, () -> set(profile, "last_name", NOA.lastName()));
    }

    @Test
    void anIdThatIsLeftOver() {
        Key old = Key.user(scene.place(NOA, "A").user().id(), Key.PROFILE);
        play(usesLink(NOA, "A", NOA));
        assertBreaks(4, () -> set(old, "merged_into", null));
    }

    @Test
    void aValueThatTheExportLacks() {
        assertBreaks(5, () -> set(Key.user(scene.idOf(AVI), Key.PROFILE), "nickname", AVI.lastName()));
    }

    @Test
    void aChildWithoutABirthDate() {
        play(givesBirthDate(AVI), addsChild(AVI, TAL));
        assertBreaks(6, () -> set(Key.user(scene.idOf(TAL), Key.PROFILE), "birth_date", null));
    }

    @Test
    void aRestoreThatUndoesAChange() {
        set(Key.user(scene.idOf(AVI), Key.PROFILE), "emergency_contact_relationship", null);
        assertThatThrownBy(() -> scene.play(Losses.profiles(AVI)))
                .isInstanceOfSatisfying(
                        Broken.class, broken -> assertThat(broken.rule).isEqualTo(7));
    }

    @Test
    void aTableThatCheckFindsFaultWith() {
        assertBreaks(8, () -> scene.world.table.delete(Key.owners("A")));
    }

    private void play(Step... steps) {
        assertThat(steps).allMatch(scene::play);
    }

    private void assertBreaks(int rule, Runnable fault) {
        assertThatThrownBy(() -> {
                    scene.play(new Step("a fault", any -> fault.run()));
                    new Rules(scene).checkAll();
                })
                .isInstanceOfSatisfying(
                        Broken.class,
                        broken ->
                                assertThat(broken.rule).as(broken.getMessage()).isEqualTo(rule));
    }

    private void set(Key key, String attribute, String value) {
        Item item = new Item(new HashMap<>(scene.world.table.get(key).attributes()));
        item.attributes().remove(attribute);
        scene.world.table.put(item.with(attribute, value));
    }
}
