package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.operator.Scans;

/** A role that staff offered lasts only as long as their right to grant it. The worker is held back unless a test asks. */
class OffersIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String address = TestClerk.newEmail();
    private final Person giver = gym.add("admin", "active");

    enum Offering {
        INVITATION,
        INVITATION_WITH_A_NEW_ROLE,
        CHANGE_OF_A_WAITING_MEMBER,
        LIFTED_SUSPENSION
    }

    enum Accepting {
        WEBHOOK,
        FIRST_REQUEST,
        OPERATORS_MERGE
    }

    enum Losing {
        DEMOTED,
        CANCELLED
    }

    /** The layer's OffersTest has the ways that Clerk's webhook takes. */
    static Stream<Arguments> everyWay() {
        return Stream.of(Offering.values())
                .flatMap(offering -> Stream.of(Accepting.FIRST_REQUEST, Accepting.OPERATORS_MERGE)
                        .map(accepting -> Arguments.of(offering, accepting)));
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void r28_anOfferByRemovedStaffGivesNoRole(Offering offering, Accepting accepting) {
        offer(offering);
        lose(Losing.CANCELLED);
        assertThat(accept(accepting).memberships()).containsExactly(afterLapse(offering));
    }

    @ParameterizedTest
    @EnumSource
    void anOfferWhoseGiverStaysIsAccepted(Accepting accepting) {
        offer(Offering.CHANGE_OF_A_WAITING_MEMBER);
        assertThat(accept(accepting).memberships()).containsExactly(gym.id + " admin active");
    }

    @Test
    void anOfferThatIsListedOnlyAfterTheReviewIsStillCancelled() {
        offer(Offering.INVITATION);
        lose(Losing.DEMOTED);
        Scans.tasks(stack.wiring().outbox())
                .filter(task -> task.kind() == Task.Kind.REVIEW_OFFERS)
                .forEach(stack.wiring().staff().offerReview()::run);
        assertThat(statusOf(address)).isEqualTo("pending_invitation");
        stack.stack().worker().settle();
        assertThat(statusOf(address)).isEqualTo("cancelled");
    }

    @ParameterizedTest
    @EnumSource(names = {"WEBHOOK", "FIRST_REQUEST"})
    void aDemotionInTheLastMomentStillCounts(Accepting accepting) {
        offer(Offering.INVITATION);
        stack.wiretap.before("dynamodb TransactWriteItems", this::demoteUnseen);
        assertThat(accept(accepting).memberships()).containsExactly(gym.id + " admin cancelled");
    }

    @Test
    void anOperatorCanTakeTheOfferOver() {
        offer(Offering.INVITATION);
        stack.invite("create --org " + gym.id + " --role admin --email " + address);
        lose(Losing.CANCELLED);
        assertThat(accept(Accepting.WEBHOOK).memberships()).containsExactly(gym.id + " admin active");
    }

    @Test
    void anOperatorsOfferDoesNotLapseWhenStaffRepeatIt() {
        stack.invite("create --org " + gym.id + " --role admin --email " + address);
        offer(Offering.INVITATION);
        lose(Losing.CANCELLED);
        assertThat(accept(Accepting.WEBHOOK).memberships()).containsExactly(gym.id + " admin active");
    }

    @Test
    void aBatchDoesNotMakeAnOfferTheOperators() {
        offer(Offering.CHANGE_OF_A_WAITING_MEMBER);
        stack.invite("create --org " + gym.id + " --all-imported");
        lose(Losing.CANCELLED);

        assertThat(accept(Accepting.WEBHOOK).memberships()).containsExactly(gym.id + " member active");
    }

    @Test
    void migrateSettlesStoredOffersAndListsTheRest() {
        String standing = TestClerk.newEmail();
        String untraced = TestClerk.newEmail();
        offer(Offering.INVITATION);
        invite(gym.owner, standing, "coach");
        waiting(untraced, "coach");
        stack.stack().worker().settle();
        lose(Losing.CANCELLED);
        List.of(address, standing, untraced).forEach(this::forgetGiver);

        JsonNode preview = stack.cli("migrate", "--dry-run").json();
        Ran migrate = stack.cli("migrate").expect(0);

        assertThat(migrate.err()).contains("Took back the offer of admin to " + idOf(address));
        assertThat(statusOf(address)).isEqualTo("cancelled");
        assertThat(stack.table
                        .user(idOf(standing))
                        .at("/memberships/0/offered_by")
                        .asText())
                .isEqualTo(gym.owner.id());
        for (JsonNode report : List.of(
                preview, migrate.json(), stack.cli("migrate", "--dry-run").json())) {
            assertThat(Trees.column(Trees.list(report.get("unsettledOffers")), "userId"))
                    .containsExactly(idOf(untraced));
        }
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
        assertThat(stack.clerk.register(untraced).memberships()).containsExactly(gym.id + " coach active");
    }

    @Test
    void migrateKeepsTheOfferOfALastOwnerWhomFormat2Deleted() {
        invite(gym.owner, address, "owner");
        gym.owner.delete().expect(200);
        forgetGiver(address);
        AccountStore store = stack.wiring().store();
        store.commit(new Change(stack.clock.instant())
                .remove(store.lastOwnership(gym.owner.id()).orElseThrow()));
        stack.cli("migrate").expect(0);
        assertThat(accept(Accepting.WEBHOOK).memberships()).containsExactly(gym.id + " owner active");
    }

    @Test
    void anEmailThatASignUpMadeNeedlessLeavesNoMigrationDue() {
        Gym other = new Gym(stack);
        other.invite(address, "member").expect(202);
        invite(gym.owner, address, "member");
        accept(Accepting.WEBHOOK);
        stack.stack().worker().settle();
        stack.cli("migrate").expect(0);
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }

    private void offer(Offering offering) {
        switch (offering) {
            case INVITATION -> invite(giver, address, "admin");
            case INVITATION_WITH_A_NEW_ROLE -> {
                invite(gym.owner, address, "member");
                invite(giver, address, "admin");
            }
            case CHANGE_OF_A_WAITING_MEMBER ->
                gym.set(giver, waiting(address, "member"), "{'role':'admin'}").expect(200);
            case LIFTED_SUSPENSION -> {
                stack.table.imported(
                        address,
                        "'memberships':[{'organization_id':'" + gym.id + "','role':'admin','status':'suspended'}]");
                gym.set(giver, idOf(address), "{'status':'active'}").expect(200);
            }
        }
    }

    /** Whoever the gym had imported keeps a member's place. */
    private String afterLapse(Offering offering) {
        return gym.id + (offering.name().startsWith("INVITATION") ? " admin cancelled" : " member active");
    }

    private void lose(Losing losing) {
        switch (losing) {
            case DEMOTED -> gym.set(gym.owner, giver.id(), "{'role':'coach'}").expect(200);

            case CANCELLED ->
                gym.set(gym.owner, giver.id(), "{'status':'cancelled'}").expect(200);
        }
    }

    private Person accept(Accepting accepting) {
        return switch (accepting) {
            case WEBHOOK -> stack.clerk.register(address).announced();
            case FIRST_REQUEST -> stack.clerk.register(address);
            case OPERATORS_MERGE -> {
                Person heir = stack.clerk.signUp();
                stack.cli("user", "merge", "--from", idOf(address), "--into", heir.id())
                        .expect(0);
                yield heir;
            }
        };
    }

    private void demoteUnseen() {
        stack.wiring()
                .staff()
                .members()
                .change(
                        Authority.ofOperator(gym.id),
                        giver.id(),
                        new MemberEdit(Membership.Role.COACH, null),
                        any -> true);
    }

    /** As format 2's writer does. */
    private void forgetGiver(String email) {
        Account account = stack.wiring().store().get(idOf(email), Account.Scope.SUMMARY);
        stack.wiring()
                .store()
                .commit(new Change(stack.clock.instant())
                        .put(account.membershipOf(gym.id).orElseThrow().givenBy(null)));
    }

    private void invite(Person by, String email, String role) {
        gym.call(by, "POST", "/invitations", "{'email':'" + email + "','role':'" + role + "'}")
                .expect(202);
    }

    private String waiting(String email, String role) {
        return stack.table.imported(
                email,
                "'memberships':[{'organization_id':'%s','role':'%s','status':'pending_invitation'}]"
                        .formatted(gym.id, role));
    }

    private static String idOf(String email) {
        return stack.wiring().store().holderOf(new Email(email)).orElseThrow();
    }

    private static String statusOf(String email) {
        return stack.table.user(idOf(email)).at("/memberships/0/status").asText();
    }
}
