package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.GYM;
import static usersauth.Samples.NOW;
import static usersauth.Samples.account;
import static usersauth.Samples.membership;
import static usersauth.Samples.profile;
import static usersauth.Samples.recorded;
import static usersauth.Samples.role;
import static usersauth.Samples.status;
import static usersauth.Samples.storeOf;
import static usersauth.Samples.user;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.membership.JoinLink;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.profile.Profile;

class LinkCheckTest {
    private static final User WAITING = user("noa", false, Profile.EMPTY);
    private static final Membership PLACE = recorded(membership("member", "pending"), "firstName=Noa phone=1");

    @ParameterizedTest
    @CsvSource({
        "'', true",
        "lastName=Levi, true",
        "phone=1, true",
        "phone=2, false",
        "phone=2 phone=1, false",
        "role=coach role=member, false",
        "status=suspended status=pending, false"
    })
    void R37_aChangeOfRoleStatusOrPhoneVoidsItForGood(String changes, boolean stands) {
        assertThat(stands(role("member"), after(PLACE, changes), membership("admin", "active")))
                .isEqualTo(stands);
    }

    @ParameterizedTest
    @CsvSource({
        // the link's role, its maker's role and what then became of that, whether the link stands
        "member, admin, role=owner role=admin, true",
        "member, owner, role=admin, true",
        "owner, owner, role=admin role=owner, false",
        "member, admin, role=coach role=admin, false",
        "member, admin, status=suspended status=active, false",
        "member, admin, status=cancelled, false"
    })
    void itDiesWithItsMakersRight(String linkRole, String maker, String changes, boolean stands) {
        Membership place = recorded(membership(linkRole, "pending"), "").givenBy(Membership.BY_OPERATOR);

        assertThat(stands(role(linkRole), place, after(membership(maker, "active"), changes)))
                .isEqualTo(stands);
    }

    @ParameterizedTest
    @CsvSource({
        // signed up, role, status, whether the gym has a record, the maker; whether a link may be made
        "false, member, pending, true, operator, true",
        "false, owner, pending, true, operator, false",
        "false, owner, pending, true, staff, true",
        "false, member, pending, false, staff, false",
        "true, member, pending, true, staff, false",
        "false, member, suspended, true, staff, false"
    })
    void R36_whoMayHaveOne(boolean signedUp, String role, String status, boolean hasRecord, String maker, boolean may) {
        Membership place = membership(role, status);

        assertThat(LinkCheck.isLinkable(
                        new Member(user("noa", signedUp, Profile.EMPTY), hasRecord ? recorded(place, "") : place),
                        maker,
                        NOW))
                .isEqualTo(may);
    }

    private static boolean stands(Membership.Role role, Membership place, Membership makers) {
        JoinLink link = new JoinLink(
                "noa", GYM, "digest", role, 1, new JoinLink.Maker("maker", 1, makers.id()), NOW, 0, null, 1);
        return new LinkCheck(storeOf(account(user("maker", true, Profile.EMPTY), makers)), new Change(NOW))
                .stands(link, new Member(WAITING, place));
    }

    private static Membership after(Membership first, String changes) {
        Membership place = first;
        for (String change : changes.split(" ", -1)) {
            String value = change.substring(change.indexOf('=') + 1);
            place = (change.startsWith("role") || change.startsWith("status")
                            ? place.become(
                                    change.startsWith("role") ? role(value) : place.role(),
                                    change.startsWith("status") ? status(value) : place.status(),
                                    Event.Reason.STAFF,
                                    new Change(NOW))
                            : new Member(WAITING, place).edited(profile(change).values(), NOW))
                    .written();
        }
        return place;
    }
}
