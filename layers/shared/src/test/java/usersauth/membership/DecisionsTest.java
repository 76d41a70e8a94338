package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.Samples;

class DecisionsTest {
    @ParameterizedTest
    @CsvSource({"1, 2, false", "2, 1, true", "1, 1, false"})
    void theLaterWinsAndAWithdrawalWinsATie(int grantedAt, int withdrawnAt, boolean granted) {
        Decisions grant = waiver(true, grantedAt);
        Decisions withdrawal = waiver(false, withdrawnAt);

        assertThat(List.of(grant.mergedWith(withdrawal), withdrawal.mergedWith(grant)))
                .containsOnly(granted ? grant : withdrawal);
    }

    @ParameterizedTest
    @CsvSource({"suspended, true, true", "cancelled, true, false", "cancelled, false, true"})
    void aCancellationEndsGrantsAndKeepsWithdrawals(String status, boolean granted, boolean kept) {
        Membership active = Samples.membership("member", "active");
        Membership decided = active.with(active.file().with(waiver(granted, 0)));

        Membership reopened = Transition.reopened(
                Transition.next(decided, active.role(), Samples.status(status), null, false), active.role());

        assertThat(reopened.file().decisions()).isEqualTo(kept ? waiver(granted, 0) : Decisions.NONE);
    }

    private static Decisions waiver(boolean granted, int second) {
        return new Decisions(Map.of("waiver", new Decision(granted, 1, "en", Samples.NOW.plusSeconds(second), false)));
    }
}
