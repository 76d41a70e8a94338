package usersauth.dynamo;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import usersauth.Samples;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Erasure;
import usersauth.account.User;
import usersauth.legal.LegalDocument;
import usersauth.membership.Enrolment;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.OrganizationStore;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** R51: what a program may do that was written against format 3. */
class OlderProgramsTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final DynamoStore store = world.wiring.store();

    @Test
    void R51_aCopyOfAGuardianKeepsTheirChildren() {
        Person mother =
                world.signUp("Rina", "rina@example.com").patch("{'birthDate':'1985-03-04','nationalId':'123456782'}");
        String child = mother.addChild("{'firstName':'Tal','birthDate':'" + world.aged(8) + "'}");
        User was = mother.account().user();
        NationalId.Sealed sealed = was.profile().nationalId();
        Profile edited = new Profile(
                        was.profile().values(), new NationalId.Sealed(sealed.ciphertext(), sealed.lastFour()))
                .with(ProfileField.LAST_NAME, "Levi");

        store.commit(new Change(world.now())
                .put(new User(
                                was.id(),
                                was.login(),
                                was.profile(),
                                was.acceptedVersions(),
                                was.lifetime(),
                                was.revision(),
                                was.format())
                        .with(edited)));

        assertThat(mother.account().user())
                .isEqualTo(was.with(was.profile().with(ProfileField.LAST_NAME, "Levi"))
                        .written());
        assertThat(mother.account().user().family().childIds()).containsExactly(child);
    }

    @Test
    void R51_aCopyOfAMembershipKeepsItsRecordAndGrantsAndStillVoidsALink() {
        gym.publish("waiver", true, "Words");
        String id = gym.imports("noa@example.com", "{'firstName':'Noa'}");
        gym.onPaper(id, "waiver");
        String token = gym.link(id);
        Membership was = gym.member(id).membership();

        store.commit(new Change(world.now())
                .put(new Membership(
                        id,
                        was.id(),
                        gym.id,
                        was.role(),
                        Membership.Status.SUSPENDED,
                        null,
                        was.createdAt(),
                        null,
                        was.revision())));

        Membership now = gym.member(id).membership();
        assertThat(List.of(now.status(), now.record(), now.offer(), now.file().decisions()))
                .isEqualTo(List.of(
                        Membership.Status.SUSPENDED,
                        was.record(),
                        was.offer(),
                        was.file().decisions()));
        gym.set(id, "{'status':'active'}");
        assertThat(Samples.outcome(
                        () -> world.signUp("Noa", "other@example.com").join(token, "")))
                .isEqualTo("link_not_found");
    }

    @Test
    void R51_aCopyOpensNoClosedGymAndAsksForNoRetiredDocument() {
        gym.close();
        store.commit(new Change(world.now())
                .put(LegalDocument.of("terms", "1", "en", "https://example.com", world.now())
                        .retired(world.now())));

        store.commit(new Change(world.now())
                .put(new Organization(
                        gym.id, "Renamed", "en", store.organization(gym.id).revision()))
                .put(new LegalDocument("terms", "1", "en", "https://example.com/moved", world.now(), 1)));

        assertThat(store.isClosed(gym.id)).isTrue();
        assertThat(store.legalDocuments())
                .singleElement()
                .matches(document ->
                        document.retiredAt() != null && document.url().endsWith("moved"));
    }

    @Test
    void R51_aStoreWithOnlyTheMethodsOfFormat3RunsTheRulesAndKnowsAClosedGym() {
        Set<String> later = Set.of("isClosed", "requireOpen", "admitTo", "organizationIds", "ledgerOf", "isVouchedFor");
        AccountStore older = (AccountStore) Proxy.newProxyInstance(
                AccountStore.class.getClassLoader(),
                new Class<?>[] {AccountStore.class, OrganizationStore.class},
                (proxy, method, arguments) -> later.contains(method.getName())
                        ? InvocationHandler.invokeDefault(proxy, method, arguments)
                        : method.invoke(store, arguments));
        Enrolment enrolment = new Enrolment(older, world.wiring.vault(), world.wiring.clock());

        String id = enrolment
                .enrol(new Email("noa@example.com"), Profile.EMPTY, null, "another", Membership.Role.MEMBER)
                .userId();
        new Erasure(older, store, world.wiring.clock())
                .erase(world.wiring.deletion().forErasure(world.account(id)));
        gym.close();

        assertThat(store.organizationIds(null, 10)).contains("another");
        assertThat(world.account(id).user().lifetime().erasedAt()).isNotNull();
        assertThat(Samples.outcome(() -> enrolment.enrol(
                        new Email("uri@example.com"), Profile.EMPTY, null, gym.id, Membership.Role.MEMBER)))
                .isEqualTo("organization_not_found");
    }
}
