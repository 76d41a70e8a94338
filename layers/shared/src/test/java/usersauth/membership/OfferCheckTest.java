package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.NOW;
import static usersauth.Samples.account;
import static usersauth.Samples.membership;
import static usersauth.Samples.recorded;
import static usersauth.Samples.role;
import static usersauth.Samples.status;
import static usersauth.Samples.storeOf;
import static usersauth.Samples.user;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.profile.Profile;
import usersauth.support.Codes;

class OfferCheckTest {

    @ParameterizedTest
    @CsvSource({
        // the giver's status, the place before the offer, whether the gym has a record; the place after a review
        "active, pending, false, coach pending_invitation",
        "suspended, pending, true, member pending_invitation",
        "cancelled, pending, true, member pending_invitation",
        "suspended, pending, false, coach cancelled",
        "suspended, cancelled, true, coach cancelled"
    })
    void R34_aLapseLeavesWhoeverWasWaitingTheirPlace(String giver, String before, boolean hasRecord, String after) {
        Membership place =
                hasRecord ? recorded(membership("member", before), "firstName=Noa") : membership("member", before);
        Membership offered = Transition.next(place, role("coach"), status("pending"), "admin", false);
        AccountStore store = storeOf(
                account(user("admin", true, Profile.EMPTY), membership("admin", giver)),
                account(user("noa", false, Profile.EMPTY), offered));
        Change change = new Change(NOW);

        new OfferCheck(store, change).cancelIfLapsed(offered);

        Membership written = change.actions().stream()
                .flatMap(action -> action instanceof Change.Put put && put.item() instanceof Membership next
                        ? Stream.of(next)
                        : Stream.empty())
                .findFirst()
                .orElse(offered);
        assertThat(Codes.of(written.role()) + " " + Codes.of(written.status())).isEqualTo(after);
    }
}
