package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.NOW;
import static usersauth.Samples.account;
import static usersauth.Samples.membership;
import static usersauth.Samples.profile;
import static usersauth.Samples.recorded;
import static usersauth.Samples.role;
import static usersauth.Samples.status;
import static usersauth.Samples.user;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Change;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.membership.GymRecord;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.TakingUp;
import usersauth.profile.Profile;

class DetachTest {
    private static final User WRONG = user("noa", true, Profile.EMPTY);
    private static final Membership TAKEN =
            new TakingUp(WRONG, account(WRONG), NOW).of(recorded(membership("coach", "active"), "firstName=Tom"));

    @ParameterizedTest
    @CsvSource({"false, 29, true", "false, 30, false", "true, 3000, true"})
    void staffHaveThirtyDaysAndAnOperatorNoLimit(boolean byOperator, int days, boolean possible) {
        assertThat(Detach.isPossible(TAKEN, byOperator, NOW.plus(Duration.ofDays(days))))
                .isEqualTo(possible);
    }

    @Test
    void onlyARecordThatWasTakenUpCanBeDetached() {
        assertThat(List.of(membership("member", "active"), recorded(membership("member", "pending"), "firstName=Tom")))
                .noneMatch(place -> Detach.isPossible(place, true, NOW));
    }

    @Test
    void thePlaceWaitsAsAMembersWithItsRecordAndNothingOfTheWrongPersons() {
        Membership left = new Member(WRONG, TAKEN).leaving().cancelled().written();

        Membership waiting =
                MembershipMerge.detach(left, account(User.create(Login.EMPTY, Profile.EMPTY, NOW)), new Change(NOW));

        assertThat(List.<Object>of(waiting.id(), waiting.role(), waiting.status()))
                .containsExactly(left.id(), role("member"), status("pending"));
        assertThat(waiting.record()).isEqualTo(new GymRecord(profile("firstName=Tom"), GymRecord.Source.IMPORT, NOW));
        assertThat(waiting.file().former()).isNull();
        assertThat(waiting.offer().address()).isNull();
        assertThat(waiting.written().eventRevision())
                .isGreaterThan(left.written().eventRevision());
    }
}
