package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.json;
import static usersauth.Samples.membership;
import static usersauth.Samples.outcome;
import static usersauth.Samples.recorded;
import static usersauth.Samples.user;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Member;
import usersauth.profile.Profile;

class MemberEditTest {

    @ParameterizedTest
    @CsvSource({
        // signed up, status, body, result
        "true, active, {'status':'suspended'}, suspended",
        "true, active, {'status':'cancelled'}, cancelled",
        "true, active, {'role':'coach'}, active",
        "true, suspended, {'status':'active'}, active",
        "true, suspended, {'role':'coach'}, suspended",
        "false, suspended, {'status':'active'}, pending_invitation",
        "true, pending, {'status':'active'}, invalid_transition",
        "true, pending, {'status':'suspended'}, invalid_transition",
        "false, pending, {'status':'suspended'}, suspended",
        "true, pending, {'status':'cancelled'}, cancelled",
        "true, cancelled, {'status':'cancelled'}, cancelled",
        "true, cancelled, {'status':'active'}, invalid_transition",
        "true, cancelled, {'status':'suspended'}, invalid_transition",
        "true, cancelled, {'role':'coach'}, invalid_transition",
        "true, active, {'status':'pending_invitation'}, invalid_transition",
        "true, active, {'role':'Owner'}, role invalid_choice",
        "true, active, {'role':null}, role invalid_choice",
        "true, active, {'email':'a@example.com'}, email unknown_field",
        "true, active, {}, role required"
    })
    void whatStaffMaySet(boolean signedUp, String status, String body, String result) {
        Member member = new Member(user("noa", signedUp, Profile.EMPTY), recorded(membership("member", status), ""));

        assertThat(outcome(() -> MemberEdit.parse(json(body)).statusFor(member)))
                .isEqualTo(result);
    }
}
