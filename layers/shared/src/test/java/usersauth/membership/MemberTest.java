package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.NOW;
import static usersauth.Samples.email;
import static usersauth.Samples.membership;
import static usersauth.Samples.profile;
import static usersauth.Samples.recorded;
import static usersauth.Samples.user;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.User;
import usersauth.profile.ProfileField;

class MemberTest {
    private static final User SIGNED_UP = user("noa", true, profile("firstName=Own phone=1 gender=female"));

    @ParameterizedTest
    @CsvSource({
        // signed up, status, whether the gym has a record; the first name and address that staff see, whether they may
        // edit
        "true, active, true, Own, noa, false",
        "true, active, false, Own, noa, false",
        "true, suspended, true, Own, noa, false",
        "true, pending, true, Recorded, given, true",
        "true, pending, false, , given, false",
        "true, cancelled, true, Recorded, given, false",
        "true, cancelled, false, , given, false",
        "false, pending, true, Recorded, given, true",
        "false, pending, false, , given, false",
        "false, suspended, true, Recorded, given, true",
        "false, active, false, , given, false",
        "false, cancelled, true, Recorded, given, false"
    })
    void whatStaffSeeAndMayEdit(
            boolean signedUp, String status, boolean hasRecord, String name, String address, boolean editable) {
        Membership place = membership("member", status);

        Member member = new Member(
                user("noa", signedUp, SIGNED_UP.profile()), hasRecord ? recorded(place, "firstName=Recorded") : place);

        assertThat(member.profile().get(ProfileField.FIRST_NAME)).isEqualTo(name);
        assertThat(member.address()).isEqualTo(email(address));
        assertThat(member.isRecordEditable()).isEqualTo(editable);
    }

    @Test
    void aFormerMemberIsShownAsTheyWereBesideTheRecord() {
        Membership left = new Member(
                        SIGNED_UP, recorded(membership("member", "active"), "firstName=Recorded birthDate=1990-04-23"))
                .leaving()
                .cancelled();

        Member later = new Member(SIGNED_UP.with(profile("firstName=Changed phone=2")), left);

        assertThat(later.profile()).isEqualTo(profile("firstName=Own phone=1 birthDate=1990-04-23"));
        assertThat(later.address()).isEqualTo(email("noa"));
        assertThat(left.record().values().get(ProfileField.FIRST_NAME)).isEqualTo("Recorded");
    }

    @Test
    void aCorrectionShowsOverWhatWasKept() {
        Member former = new Member(
                SIGNED_UP,
                new Member(SIGNED_UP, membership("member", "active")).leaving().cancelled());

        assertThat(new Member(SIGNED_UP, former.edited(Map.of(ProfileField.PHONE, "3"), NOW)).profile())
                .isEqualTo(profile("firstName=Own phone=3"));
    }

    @Test
    void cancellingAPlaceThatWasNeverHeldKeepsNothingOfTheProfile() {
        assertThat(new Member(SIGNED_UP, membership("member", "pending"))
                        .leaving()
                        .file()
                        .former())
                .isNull();
    }
}
