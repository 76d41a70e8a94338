package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.NOW;
import static usersauth.Samples.account;
import static usersauth.Samples.membership;
import static usersauth.Samples.profile;
import static usersauth.Samples.recorded;
import static usersauth.Samples.user;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.profile.Profile;

class TakingUpTest {
    private static final Membership PLACE =
            recorded(membership("member", "pending"), "firstName=Noa lastName=Levi phone=1");

    @ParameterizedTest
    @CsvSource({
        // the profile, how the place is taken up, the profile afterwards, and again after a detach
        "'', plainly, firstName=Noa lastName=Levi phone=1, ''",
        "firstName=NOA phone=2, plainly, firstName=NOA lastName=Levi phone=2, firstName=NOA phone=2",
        "phone=1, plainly, firstName=Noa lastName=Levi phone=1, phone=1",
        "firstName=Rina, plainly, firstName=Rina, firstName=Rina",
        "firstName=Rina, vouched, firstName=Rina lastName=Levi phone=1, firstName=Rina",
        "firstName=Rina lastName=Levi, with names, firstName=Noa lastName=Levi phone=1, lastName=Levi"
    })
    void aRecordFillsGapsAndTakesBackOnlyWhatItGave(String before, String how, String after, String detached) {
        User person = user("noa", true, profile(before));
        TakingUp taking = new TakingUp(person, account(person), NOW);

        Membership taken = how.equals("plainly") ? taking.of(PLACE) : taking.vouched(PLACE, how.equals("with names"));

        assertThat(taking.user().profile()).isEqualTo(profile(after));
        assertThat(taken.record().takeBack(taking.user().profile())).isEqualTo(profile(detached));
    }

    @Test
    void aValueThatThePersonChangedIsTheirs() {
        User person = user("noa", true, Profile.EMPTY);

        assertThat(new TakingUp(person, account(person), NOW)
                        .of(PLACE)
                        .record()
                        .takeBack(profile("firstName=Noa phone=2")))
                .isEqualTo(profile("phone=2"));
    }

    @Test
    void itFillsOnceAndNeverForSomebodyWhoIsWaiting() {
        User person = user("noa", true, Profile.EMPTY);
        Membership taken = new TakingUp(person, account(person), NOW).of(PLACE);
        TakingUp again = new TakingUp(person, account(person), NOW.plusSeconds(1));
        User waiting = user("noa", false, Profile.EMPTY);

        assertThat(again.of(taken)).isEqualTo(taken);
        assertThat(again.user()).isEqualTo(person);
        assertThat(new TakingUp(waiting, account(waiting), NOW).of(PLACE)).isEqualTo(PLACE);
    }

    @Test
    void atSignUpTheEarliestRecordComesFirstAndACancelledOneGivesNothing() {
        Account waiting = account(
                user("noa", false, Profile.EMPTY),
                dated("pending", "firstName=Noa phone=2 gender=female", 2),
                dated("pending", "firstName=Noa phone=1", 1),
                dated("cancelled", "lastName=Cancelled phone=0", 0),
                dated("pending", "firstName=Rina birthDate=1990-04-23", 3));

        assertThat(waiting.profile()).isEqualTo(profile("firstName=Noa phone=1 gender=female"));
    }

    private static Membership dated(String status, String values, int seconds) {
        return membership("member", status)
                .withRecord(new GymRecord(profile(values), GymRecord.Source.IMPORT, NOW.plusSeconds(seconds)));
    }
}
