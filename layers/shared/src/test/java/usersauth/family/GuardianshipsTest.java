package usersauth.family;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import usersauth.membership.Membership;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Problem;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** How guardianships begin and end, and what becomes of the child. */
class GuardianshipsTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person mother = parent("Rina");
    private final Person father = parent("Avi");
    private final String seven = world.aged(7);

    @Test
    void aGuardianIsAnAdultWithAtMostTwelveChildren() {
        Person newcomer = world.signUp("", "new@example.com");
        assertThat(outcome(() -> add(newcomer, "Noam", seven))).isEqualTo("adult_required");
        newcomer.patch("{'birthDate':'" + world.aged(17) + "'}");
        assertThat(outcome(() -> add(newcomer, "Noam", seven))).isEqualTo("adult_required");

        List<String> twelve = IntStream.range(0, 12)
                .mapToObj(number -> add(mother, "Child" + number, seven))
                .toList();

        assertThat(outcome(() -> add(mother, "Noam", seven))).isEqualTo("too_many_children");
        assertThat(Problem.TOO_MANY_CHILDREN.status()).isEqualTo(409);
        assertThat(outcome(() -> mother.patch("{'birthDate':null}"))).isEqualTo("adult_required");
        mother.delete();
        world.settle();
        assertThat(twelve).doesNotHaveDuplicates().noneMatch(this::isLive);
    }

    @Test
    void aTwinDoesNotGetTheOthersMembership() {
        String tal = add(mother, "Tal", seven);
        String gal = add(mother, "Gal", seven);
        String token = linkFor(gym, "Gal", seven);

        assertThat(outcome(() -> mother.joinFor(tal, token, seven))).isEqualTo("someone_else");
        assertThat(nameOf(mother.joinFor(gal, token, seven))).isEqualTo("Gal");
    }

    @Test
    void aRoleIsNeverAChilds() {
        String token = gym.link(gym.walkIn("{'firstName':'Tal','phone':'052-5550188','role':'coach'}"));

        assertThat(outcome(() -> mother.joinFor("new", token, seven))).isEqualTo("forbidden");
        assertThat(childrenOf(mother)).isEmpty();
    }

    @Test
    void aDetachDeletesTheChildThatTheJoinMadeAndNoOther() {
        String made = enrol(father, gym, "Noam", seven);
        add(father, "Lia", seven);
        String known = enrol(father, gym, "Lia", seven);

        String waiting = gym.detach(made);
        gym.detach(known);

        assertThat(childrenOf(father)).containsExactly("Lia");
        assertThat(isLive(made)).isFalse();
        mother.joinFor("new", gym.link(waiting), seven);
        assertThat(childrenOf(mother)).containsExactly("Noam");
    }

    @Test
    void aChildOutlivesTheirGymAndIsErasedWithTheirOnlyGuardian() {
        String child = enrol(mother, gym, "Erasedchild", seven);
        gym.close();
        world.settleAfter(Duration.ofMinutes(1));
        assertThat(childrenOf(mother)).containsExactly("Erasedchild");

        mother.delete();
        world.settleAfter(Duration.ofDays(31));

        assertThat(world.eventTypesOf(child)).contains("GUARDIAN_REMOVED", "USER_DELETED", "USER_ERASED");
        assertThat(world.table.items().toString()).doesNotContainIgnoringCase("Erasedchild");
    }

    @Test
    void aLinkDiesWithItsMakersGuardianshipAndAtTheFifthWrongDate() {
        String child = enrol(mother, gym, "Noam", seven);
        father.join(mother.link(child, "guardian"), seven);
        String fathers = father.link(child, "guardian");
        String mothers = mother.link(child, "guardian");
        Person uncle = parent("Dov");

        father.removeGuardian(child, father.id());
        assertThat(Stream.generate(() -> outcome(() -> uncle.join(mothers, "2020-01-01")))
                        .limit(5)
                        .toList())
                .allMatch(refusal -> refusal.startsWith("birthDate "));
        assertThat(outcome(() -> uncle.join(mothers, seven))).isEqualTo("link_not_found");
        father.join(mother.link(child, "guardian"), seven);

        assertThat(outcome(() -> uncle.join(fathers, seven))).isEqualTo("link_not_found");
    }

    @Test
    void aHandoverLinkIsVoidOnceThereIsASecondGuardian() {
        String fifteen = world.aged(15);
        String maya = add(mother, "Maya", fifteen);
        String token = mother.link(maya, "self");

        father.join(mother.link(maya, "guardian"), fifteen);

        assertThat(outcome(() -> world.signUp("", "maya@example.com").join(token, fifteen)))
                .isEqualTo("link_not_found");
        assertThat(outcome(() -> mother.link(maya, "self"))).isEqualTo("forbidden");
    }

    @Test
    void aStaffLinkHandsOverOneGymsMembershipAndBillingFollowsIt() {
        String birthDate = world.aged(17);
        String maya = enrol(mother, gym, "Maya", birthDate);
        Gym other = world.gym("other");
        enrol(mother, other, "Maya", birthDate);
        world.skip(Duration.ofDays(4));
        Person adult = world.signUp("", "maya@example.com");

        adult.join(gym.link(maya), birthDate);
        gym.bills(maya, "late", "active", 1);

        assertThat(adult.visit().all(Membership.class))
                .singleElement()
                .returns(gym.id, Membership::organizationId)
                .returns(Membership.Role.MEMBER, Membership::role)
                .returns(Membership.Status.ACTIVE, Membership::status);
        assertThat(adult.account().all(Subscription.class))
                .map(each -> each.id() + " " + each.status())
                .containsExactly("late active");
        assertThat(other.member(maya).membership().status()).isEqualTo(Membership.Status.ACTIVE);
    }

    @Test
    void aGrownChildOutlivesTheLastGuardianOnlyWhileAGymHasThem() {
        String child = enrol(mother, gym, "Noam", seven);
        String inAGym = enrol(mother, gym, "Maya", world.aged(17));
        String inNone = add(mother, "Lia", world.aged(17));
        world.skip(Duration.ofDays(4));

        mother.delete();
        assertThat(List.of(child, inAGym, inNone)).filteredOn(this::isLive).containsExactly(inAGym);

        gym.close();
        world.settleAfter(Duration.ofMinutes(1));
        assertThat(isLive(inAGym)).isFalse();
    }

    private Person parent(String name) {
        return world.signUp(name, name.toLowerCase(Locale.ROOT) + "@example.com")
                .patch("{'birthDate':'1985-03-04','phone':'052-5550188'}");
    }

    private static String add(Person parent, String name, String birthDate) {
        return parent.addChild("{'firstName':'%s','birthDate':'%s'}".formatted(name, birthDate));
    }

    private static String linkFor(Gym gym, String name, String birthDate) {
        return gym.link(gym.walkIn("{'firstName':'%s','lastName':'Levi','phone':'052-5550188','birthDate':'%s'}"
                .formatted(name, birthDate)));
    }

    private static String enrol(Person parent, Gym gym, String name, String birthDate) {
        return parent.joinFor("new", linkFor(gym, name, birthDate), birthDate);
    }

    private List<String> childrenOf(Person parent) {
        return parent.account().user().family().childIds().stream()
                .map(this::nameOf)
                .toList();
    }

    private String nameOf(String userId) {
        return world.account(userId).user().profile().get(ProfileField.FIRST_NAME);
    }

    private boolean isLive(String userId) {
        return world.account(userId).user().isLive();
    }
}
