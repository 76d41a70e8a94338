package usersauth.membership;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.GYM;
import static usersauth.Samples.membership;
import static usersauth.Samples.user;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

class ContactTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "+44 7700 900482 | 07700 900482 | true",
                "+44 7700 900482 | +44 (0)7700 900482 | true",
                "0044 7700 900482 | 7700900482 | true",
                "+7 916 123-45-67 | 8 (916) 123-45-67 | true",
                "+1 212 555 0100 | (212) 555-0100 | true",
                "+33 6 12 34 56 78 | 06 12 34 56 78 | true",
                "+972541234567 | 054-1234567 | true",
                "+44 7700 900482 | 07700 900483 | false",
                "+972541234567 | 052-1234567 | false"
            })
    void R40_aPhoneIsTheSameWithOrWithoutItsCountry(String one, String other, boolean same) {
        assertThat(contact("Dan", one).isSameAs(contact("Dan", other))).isEqualTo(same);
        assertThat(finds(other, "Dan", one)).isEqualTo(same);
        assertThat(finds(one, "Dan", other)).isEqualTo(same);
    }

    @Test
    void R39_everyMarkForGereshAndGershayimIsOne() {
        for (String family :
                List.of("כ\"ץ כ״ץ כ”ץ כ“ץ כ''ץ כ׳׳ץ כ’’ץ כ″ץ כ„ץ כ＂ץ כץ", "ג'ני ג׳ני ג’ני ג`ני ג´ני ג′ני גʼני")) {
            List<String> spellings = List.of(family.split(" ", -1));
            for (String stored : spellings) {
                assertThat(spellings)
                        .as(stored)
                        .allMatch(typed -> finds(typed, stored, "0541234567")
                                && contact(typed, "0541234567").isSameAs(contact(stored, "0541234567")));
            }
        }
    }

    private static boolean finds(String query, String name, String phone) {
        Member member = new Member(user("noa", true, values(name, phone)), membership("member", "active"));
        return new MemberSearch(query, true, 0).firstMatch(member).isPresent();
    }

    private static Contact contact(String name, String phone) {
        return Contact.of(GYM, values(name, phone)).orElseThrow();
    }

    private static Profile values(String name, String phone) {
        return Profile.EMPTY.with(ProfileField.FIRST_NAME, name).with(ProfileField.PHONE, phone);
    }
}
