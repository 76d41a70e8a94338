package usersauth.tools.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.Stories.*;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.legal.Catalogue;
import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Json;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A restore undoes nothing that happened after the copy, and brings back together what was lost together. */
class LaterChangesTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person avi = world.signUp("Avi", "avi@example.com").patch("{'gender':'male'}");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void R47_theWrongPersonGetsNoneOfTheValuesThatADetachTook(boolean trailLostToo) {
        Profile own = avi.profile();
        takeNoasPlace();
        MemoryTable copy = backUp(world);
        gym.detach(avi.id());
        world.settle();
        world.table.delete(profileOf(avi.id()));
        if (trailLostToo) {
            loseAll(world, "audit");
        }

        assertThat(restore(world, copy)).containsExactly("values_in_doubt");

        assertThat(avi.profile()).isEqualTo(own);
        assertThat(check(world)).isEmpty();
    }

    @Test
    void R56_aRunAfterOneThatWasKilledStillSaysWhatNeedsALook() {
        gym.publish("waiver", true, "Words");
        gym.enrol(avi.id(), Membership.Role.MEMBER);
        gym.onPaper(avi.id(), "waiver");
        String child = childOf(avi);
        Person other = world.signUp("Dov", "dov@example.com").patch("{'birthDate':'1985-03-04'}");
        other.join(avi.link(child, "guardian"), world.aged(8));
        MemoryTable copy = backUp(world);
        avi.removeGuardian(child, avi.id());
        avi.patch("{'gender':null}");
        world.settle();
        world.table.delete(profileOf(avi.id()));
        world.table.delete(Key.user(avi.id(), Key.MEMBERSHIP + gym.id));

        List<String> first = restore(world, copy);

        assertThat(first).containsExactlyInAnyOrder("grants_in_doubt", "guardianship_in_doubt", "values_in_doubt");
        assertThat(restore(world, copy)).containsExactlyInAnyOrderElementsOf(first);
        assertThat(avi.profile().get(ProfileField.GENDER)).isNull();
    }

    @Test
    void R49_aParentAndAChildWhoAreLostTogetherComeBackTogether() {
        String child = childOf(avi);
        MemoryTable copy = backUp(world);
        List.of(avi.id(), child).forEach(id -> world.table.delete(profileOf(id)));

        assertThat(restore(world, copy)).isEmpty();

        assertThat(avi.patch(child, "{'lastName':'Levi'}").user().id()).isEqualTo(child);
        assertThat(check(world)).isEmpty();
    }

    @Test
    void butNotIfTheirTrailsCannotShowThatTheGuardianshipStood() {
        String child = childOf(avi);
        MemoryTable copy = backUp(world);
        List.of(avi.id(), child).forEach(id -> world.table.delete(profileOf(id)));
        loseAll(world, "audit");

        assertThat(restore(world, copy)).contains("guardianship_in_doubt");
        assertThat(avi.account().user().family().childIds()).isEmpty();
    }

    @Test
    void aChildAndAnAcceptanceThatCameAfterTheCopyAreKept() {
        avi.patch("{'birthDate':'1985-03-04'}");
        MemoryTable copy = backUp(world);
        String child = childOf(avi);
        LegalDocument terms = LegalDocument.of("terms", "1", "en", "https://example.com", world.now());
        avi.request(own -> world.wiring
                .consents()
                .record(
                        own,
                        new Json(Map.of("documentIds", List.of(terms.id()))),
                        new Catalogue(List.of(terms)),
                        Consent.Origin.ERASED));
        world.table.delete(profileOf(avi.id()));

        restore(world, copy);

        assertThat(avi.account().user().family().childIds()).containsExactly(child);
        assertThat(terms.isAcceptedBy(avi.account().user())).isTrue();
    }

    @Test
    void R57_fortyLargeTextsComeBack() {
        IntStream.range(0, 40).forEach(version -> gym.publish("waiver", true, "א".repeat(62_000) + version));
        MemoryTable copy = backUp(world);
        loseAll(world, "document_text");

        assertThat(restore(world, copy)).isEmpty();
        assertThat(world.table.items()).isEqualTo(copy.items());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void R57_aCopyWithHalfOfADetachDoesNotGiveTheWrongPersonThePlace(boolean rightOnesIsLost) {
        takeNoasPlace();
        Key his = Key.user(avi.id(), Key.MEMBERSHIP + gym.id);
        Item before = world.table.get(his);
        String noa = gym.detach(avi.id());
        MemoryTable copy = backUp(world);
        copy.put(before);
        if (rightOnesIsLost) {
            world.table.delete(Key.user(noa, his.sk()));
        }

        restore(world, copy);

        assertThat(world.table.get(his)).isNull();
        assertThat(gym.members()).map(member -> member.user().id()).containsExactly(gym.owner.id(), noa);
    }

    private void takeNoasPlace() {
        avi.join(gym.link(gym.imports(null, "{'firstName':'Noa','phone':'0525550135','nationalId':'123456782'}")), "");
    }

    private String childOf(Person parent) {
        return parent.patch("{'birthDate':'1985-03-04'}")
                .addChild("{'firstName':'Tal','birthDate':'" + world.aged(8) + "'}");
    }
}
