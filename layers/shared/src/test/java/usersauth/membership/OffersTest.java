package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.membership.Membership.Role;
import usersauth.membership.Membership.Status;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.support.Actor;
import usersauth.support.Codes;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A role that staff offered lasts only as long as their right to grant it. The worker is held back unless a test asks. */
class OffersTest {
    private static final String ADDRESS = "offered@example.com";

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person giver = add("giver", Role.ADMIN);

    enum Offering {
        INVITATION,
        INVITATION_WITH_A_NEW_ROLE,
        CHANGE_OF_A_WAITING_MEMBER,
        LIFTED_SUSPENSION
    }

    enum Accepting {
        SIGN_UP,
        SECOND_ADDRESS,
        SECOND_ADDRESS_AT_SIGN_UP
    }

    enum Losing {
        DEMOTED,
        SUSPENDED,
        CANCELLED,
        LEFT,
        DELETED,
        DELETED_AT_CLERK,
        ERASED
    }

    static Stream<Arguments> everyWay() {
        return Stream.of(Offering.values())
                .flatMap(offering -> Stream.of(Accepting.values()).map(accepting -> Arguments.of(offering, accepting)));
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void R28_anOfferByRemovedStaffGivesNoRole(Offering offering, Accepting accepting) {
        offer(offering);
        lose(Losing.CANCELLED);
        assertThat(visit(accept(accepting))).containsExactly(afterLapse(offering));
    }

    @ParameterizedTest
    @EnumSource
    void anOfferWhoseGiverStaysIsAccepted(Accepting accepting) {
        offer(Offering.CHANGE_OF_A_WAITING_MEMBER);
        assertThat(visit(accept(accepting))).containsExactly("admin active");
    }

    @ParameterizedTest
    @EnumSource
    void theListShowsItCancelledHoweverTheRightWasLost(Losing losing) {
        offer(Offering.INVITATION);
        invite(giver, "member@example.com", "member");
        world.settle();
        assertThat(world.clerk.invited()).contains(new Email(ADDRESS));

        lose(losing);

        assertThat(listed(Status.CANCELLED)).map(Member::address).contains(new Email(ADDRESS));
        assertThat(listed(Status.PENDING_INVITATION))
                .map(member -> member.membership().role())
                .containsExactly(Role.MEMBER);
        assertThat(world.clerk.invited()).doesNotContain(new Email(ADDRESS));
        assertThat(world.wiring.store().trailOf(idOf(ADDRESS)).get(0).actor().type())
                .isEqualTo(Actor.Type.SERVICE);
    }

    @Test
    void aDemotedOwnersOfferOfOwnerLapsesAndOfAdminStands() {
        Person partner = add("partner", Role.OWNER);
        Person spare = world.signUp("", "spare@example.com");
        invite(partner, "spare@example.com", "owner");
        invite(partner, ADDRESS, "admin");
        gym.set(partner.id(), "{'role':'admin'}");

        assertThat(outcome(() -> spare.accept(gym))).isEqualTo("membership_not_found");
        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly("admin active");
    }

    @Test
    void removedStaffDoNotComeBackThroughAnAddressOfTheirOwn() {
        offer(Offering.INVITATION);
        lose(Losing.CANCELLED);
        giver.setAddresses("giver@example.com", ADDRESS);

        assertThat(outcome(() -> giver.accept(gym))).isEqualTo("membership_not_found");
        assertThat(visit(giver)).containsExactly("admin cancelled");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'role':'admin','status':'suspended'}",
                "{'role':'admin'} {'status':'suspended'}",
                "{'status':'suspended'} {'role':'admin'}"
            })
    void aSuspensionDoesNotKeepAnOfferAlive(String edits) {
        String id = gym.imports(ADDRESS, "{}");
        Stream.of(edits.split(" ", -1)).forEach(edit -> gym.set(giver, id, edit));
        lose(Losing.CANCELLED);

        assertThat(outcome(() -> gym.set(id, "{'status':'active'}"))).isEqualTo("invalid_transition");
        Person person = accept(Accepting.SIGN_UP);
        assertThat(outcome(() -> gym.set(id, "{'status':'active'}"))).isEqualTo("invalid_transition");
        gym.set(id, "{'status':'active','role':'member'}");
        assertThat(visit(person)).containsExactly("member active");
    }

    @Test
    void aRoleThatWasHeldComesBackWhoeverSuspendedIt() {
        Person coach = add("coach", Role.COACH);
        gym.set(giver, coach.id(), "{'role':'admin','status':'suspended'}");
        lose(Losing.CANCELLED);
        gym.set(coach.id(), "{'status':'active'}");
        assertThat(visit(coach)).containsExactly("admin active");
    }

    @Test
    void oneGiversOffersInManyGymsAreAcceptedTogether() {
        IntStream.range(0, 12).mapToObj(number -> world.gym("gym" + number)).forEach(each -> {
            each.enrol(giver.id(), Role.ADMIN);
            each.set(giver, each.imports(ADDRESS, "{}"), "{'role':'coach'}");
        });

        assertThat(visit(accept(Accepting.SIGN_UP))).hasSize(12).containsOnly("coach active");
    }

    @Test
    void theLastOwnerHandsOverByInvitingAndDeleting() {
        gym.invite(ADDRESS, "owner");
        gym.invite("second@example.com", "owner");
        gym.invite("coach@example.com", "coach");
        gym.owner.delete();
        world.settle();

        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly("owner active");
        assertThat(visit(world.signUp("", "second@example.com"))).containsExactly("owner active");
        assertThat(gym.member(idOf("coach@example.com")).membership().status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void oneOfTwoOwnersDoesNot() {
        Person partner = add("partner", Role.OWNER);
        invite(partner, ADDRESS, "owner");
        partner.delete();
        gym.owner.delete();
        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly("owner cancelled");
    }

    @Test
    void anInvitationWithNoRoleDoesNotReviveALapsedOne() {
        offer(Offering.INVITATION);
        lose(Losing.CANCELLED);
        invite(gym.owner, "{'email':'" + ADDRESS + "'}");
        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly("member active");
    }

    @ParameterizedTest
    @EnumSource
    void theTrailNamesTheGiverWhereTheItemDoesNot(Offering offering) {
        offer(offering);
        // As format 2's writer does.
        world.wiring
                .store()
                .commit(new Change(world.now())
                        .put(gym.member(idOf(ADDRESS)).membership().givenBy(null)));
        lose(Losing.CANCELLED);

        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly(afterLapse(offering));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void somebodyWhoStaysCanTakeTheOfferOver(boolean byInvitation) {
        offer(Offering.INVITATION);
        if (byInvitation) {
            invite(gym.owner, ADDRESS, "admin");
        } else {
            gym.set(idOf(ADDRESS), "{'role':'admin'}");
        }
        lose(Losing.CANCELLED);

        assertThat(visit(accept(Accepting.SIGN_UP))).containsExactly("admin active");
    }

    @Test
    void aDemotionInTheLastMomentBeforeThePersonsAnswerStillCounts() {
        Person person = world.signUp("", ADDRESS);
        offer(Offering.INVITATION);
        world.beforeNextWrite(() -> lose(Losing.DEMOTED));

        assertThat(outcome(() -> person.accept(gym))).isEqualTo("membership_not_found");
    }

    private void offer(Offering offering) {
        switch (offering) {
            case INVITATION -> invite(giver, ADDRESS, "admin");
            case INVITATION_WITH_A_NEW_ROLE -> {
                gym.invite(ADDRESS, "member");
                world.skip(Duration.ofSeconds(1));
                invite(giver, ADDRESS, "admin");
            }
            case CHANGE_OF_A_WAITING_MEMBER -> {
                String id = gym.imports(ADDRESS, "{}");
                world.skip(Duration.ofSeconds(1));
                gym.set(giver, id, "{'role':'admin'}");
            }
            case LIFTED_SUSPENSION -> {
                String id = gym.imports(ADDRESS, "{}");
                world.wiring
                        .staff()
                        .members()
                        .change(
                                Authority.ofOperator(gym.id),
                                id,
                                new MemberEdit(Role.ADMIN, Status.SUSPENDED),
                                any -> true);
                world.skip(Duration.ofSeconds(1));
                gym.set(giver, id, "{'status':'active'}");
            }
        }
    }

    /** Whoever the gym had imported stays a member. */
    private static String afterLapse(Offering offering) {
        return offering.name().startsWith("INVITATION") ? "admin cancelled" : "member active";
    }

    private void lose(Losing losing) {
        world.skip(Duration.ofSeconds(1));
        switch (losing) {
            case DEMOTED -> gym.set(giver.id(), "{'role':'coach'}");
            case SUSPENDED -> gym.set(giver.id(), "{'status':'suspended'}");
            case CANCELLED -> gym.set(giver.id(), "{'status':'cancelled'}");
            case LEFT -> giver.leave(gym);
            case DELETED -> giver.delete();
            case DELETED_AT_CLERK ->
                world.wiring
                        .deletion()
                        .followClerk(giver.account().user().login().clerkId());
            case ERASED -> world.wiring.erasure().erase(world.wiring.deletion().forErasure(giver.account()));
        }
    }

    private Person accept(Accepting accepting) {
        return switch (accepting) {
            case SIGN_UP -> world.signUp("", ADDRESS);
            case SECOND_ADDRESS_AT_SIGN_UP -> world.signUp("", "own@example.com", ADDRESS);
            case SECOND_ADDRESS -> {
                Person person = world.signUp("", "own@example.com");
                person.setAddresses("own@example.com", ADDRESS);
                yield person;
            }
        };
    }

    private Person add(String name, Role role) {
        Person person = world.signUp("", name + "@example.com");
        gym.enrol(person.id(), role);
        return person;
    }

    private void invite(Person by, String address, String role) {
        invite(by, "{'email':'" + address + "','role':'" + role + "'}");
    }

    private void invite(Person by, String body) {
        gym.as(by, caller -> {
            world.wiring.staff().invitations().invite(caller, World.json(body));
            return caller;
        });
    }

    private List<Member> listed(Status status) {
        return gym.members().stream()
                .filter(member -> member.membership().status() == status)
                .toList();
    }

    private String idOf(String address) {
        return world.wiring.store().holderOf(new Email(address)).orElseThrow();
    }

    /** Each membership's role and status, as a visit shows them. */
    private static List<String> visit(Person person) {
        return person.visit().all(Membership.class).stream()
                .map(each -> Codes.of(each.role()) + " " + Codes.of(each.status()))
                .toList();
    }
}
