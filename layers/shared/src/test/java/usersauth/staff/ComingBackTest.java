package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import usersauth.membership.Membership;
import usersauth.support.Failure;
import usersauth.support.Problem;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** Inviting the very same person again, and their link. */
class ComingBackTest {
    private static final String AGAIN = "{'status':'pending_invitation'}";

    private final World world = new World(Map.of("INVITATIONS_PER_GYM_PER_DAY", "3"));
    private final Gym gym = world.gym("gym");
    private final Person noa =
            world.signUp("Noa", "noa@example.com").patch("{'phone':'0525550135','birthDate':'1990-04-23'}");

    @Test
    void aLeaverIsAskedAsAMemberWhateverTheirAddressIsNow() {
        gym.invite("noa@example.com", "coach");
        noa.accept(gym);
        noa.leave(gym);
        noa.setAddresses("new@example.com");
        noa.patch("{'lastName':'Later'}");

        Membership invited = gym.set(noa.id(), AGAIN).membership();

        assertThat(List.of(invited.role(), invited.needsAnswer())).containsExactly(Membership.Role.MEMBER, true);
        assertThat(noa.visit().membershipIn("gym").isHeld()).isFalse();
        assertThat(gym.card(noa.id()).values().toString())
                .contains("noa@example.com")
                .doesNotContain("new@", "Later", "1990");
        assertThat(gym.set(noa.id(), AGAIN).membership()).isEqualTo(invited);
        assertThat(noa.accept(gym).membershipIn("gym").isHeld()).isTrue();
        assertRefused(Problem.INVALID_TRANSITION, () -> gym.set(noa.id(), AGAIN));
    }

    @Test
    void aRoleThatWasOnlyOfferedToAnAddressDoesNotFollowItsFormerHolder() {
        gym.invite("noa@example.com", "admin");
        gym.set(noa.id(), "{'status':'cancelled'}");
        noa.setAddresses("new@example.com");

        gym.set(noa.id(), "{'status':'pending_invitation','role':'admin'}");

        assertRefused(Problem.MEMBERSHIP_NOT_FOUND, () -> noa.accept(gym));
    }

    @Test
    void staffSeeTheSameExpiryWithAndWithoutAnAccountAndEachInvitationCounts() {
        Stream.of("noa@example.com", "nobody@example.com").forEach(address -> gym.invite(address, "member"));
        world.skip(Duration.ofHours(5));
        List<String> ids = gym.members().stream()
                .map(member -> member.user().id())
                .filter(id -> !id.equals(gym.owner.id()))
                .toList();
        Supplier<List<String>> seen = () -> ids.stream()
                .map(id -> gym.card(id).get("invited") + " " + gym.card(id).get("expired") + " " + can(id))
                .toList();
        assertThat(seen.get()).containsExactly("true null []", "true null []");

        world.skip(Duration.ofDays(30).minusHours(5));
        assertThat(seen.get()).containsExactly("true true [invite]", "true true [invite]");

        ids.forEach(id -> gym.set(id, AGAIN));
        assertThat(seen.get()).containsExactly("true null []", "true null []");
        gym.invite("third@example.com", "member");
        gym.set(ids.get(0), "{'status':'cancelled'}");
        assertRefused(Problem.TOO_MANY_INVITATIONS, () -> gym.set(ids.get(0), AGAIN));
    }

    @Test
    void aFormerMembersLinkWorksForTheirAccountAloneAndNeedsNoDate() {
        gym.enrol(noa.id(), Membership.Role.MEMBER);
        noa.leave(gym);
        world.settle();
        assertThat(gym.walkIn("{'firstName':'Noa','phone':'0525550135','birthDate':'1990-04-23'}"))
                .isEqualTo(noa.id());
        assertThat(world.wiring.staff().joinLinks().makeInBatch("gym", noa.id(), true))
                .isEmpty();
        String token = gym.link(noa.id());
        Person stranger = world.signUp("Avi", "avi@example.com").patch("{'birthDate':'1980-01-01'}");

        assertRefused(Problem.LINK_NOT_FOUND, () -> stranger.join(token, "1990-04-23"));
        assertRefused(Problem.LINK_NOT_FOUND, () -> stranger.joinFor("new", token, "2020-01-01"));
        assertThat(noa.join(token, "").membershipIn("gym").status()).isEqualTo(Membership.Status.ACTIVE);
    }

    @Test
    void aChildIsAskedThroughAGuardianAndFrom18GetsAnOrdinaryLink() {
        String born = world.aged(17);
        String child = noa.joinFor("new", gym.link(gym.walkIn("{'firstName':'Maya','phone':'0525550136'}")), born);
        gym.set(child, "{'status':'cancelled'}");
        assertRefused(Problem.FORBIDDEN, () -> gym.set(child, "{'status':'pending_invitation','role':'coach'}"));

        assertThat(gym.set(child, AGAIN).membership().needsAnswer()).isTrue();
        assertRefused(Problem.INVALID_TRANSITION, () -> gym.link(child));

        world.settleAfter(Duration.ofDays(3));

        assertThat(world.signUp("Maya", "maya@example.com")
                        .join(gym.link(child), born)
                        .hasPlaceIn("gym"))
                .isTrue();
    }

    @Test
    void aFormerMembersLinkEndsWithTheirInvitation() {
        gym.enrol(noa.id(), Membership.Role.MEMBER);
        noa.leave(gym);
        gym.set(noa.id(), "{'status':'pending_invitation','role':'admin'}");
        world.settleAfter(Duration.ofDays(29));
        String token = gym.link(noa.id());

        world.settleAfter(Duration.ofDays(2));

        assertRefused(Problem.LINK_NOT_FOUND, () -> noa.join(token, ""));
        assertThat(can(noa.id())).containsExactly("invite");
    }

    @Test
    void invitingAgainGivesNoRoleWhileAnInvitationStands() {
        gym.invite("noa@example.com", "member");
        Membership invited = gym.member(noa.id()).membership();

        assertThat(gym.set(noa.id(), "{'status':'pending_invitation','role':'admin'}")
                        .membership())
                .isEqualTo(invited);
    }

    @Test
    void aFormerChildKeepsWhatTheySignedOnPaperAsAnAdult() {
        Stream.of("waiver", "health").forEach(type -> gym.publish(type, true, "Words."));
        String born = world.aged(17);
        String child = noa.joinFor("new", gym.link(gym.walkIn("{'firstName':'Maya','phone':'0525550136'}")), born);
        gym.onPaper(child, "health");
        world.settleAfter(Duration.ofDays(3));
        gym.onPaper(child, "waiver");

        Person maya = world.signUp("Maya", "maya@example.com");
        maya.join(gym.link(child), born);
        world.settle();

        assertThat(gym.card(maya.id()).get("documentsDue")).isEqualTo(List.of("health"));
    }

    @Test
    void aPaperSignatureDoesNotShowTheBirthdayOfSomebodyWhoHasNotAnswered() {
        gym.publish("waiver", true, "Words.");
        noa.patch("{'birthDate':'" + world.aged(17) + "'}");
        gym.invite("noa@example.com", "member");
        gym.onPaper(noa.id(), "waiver");

        world.settleAfter(Duration.ofDays(3));

        assertThat(gym.card(noa.id()).get("documentsDue")).isEqualTo(List.of());
        noa.accept(gym);
        assertThat(gym.card(noa.id()).get("documentsDue")).isEqualTo(List.of("waiver"));
    }

    private List<String> can(String id) {
        return world.wiring.staff().memberActions().openTo(Authority.ofOperator("gym"), gym.member(id));
    }

    static void assertRefused(Problem problem, Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.problem()).isEqualTo(problem));
    }
}
