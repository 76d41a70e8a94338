package usersauth.membership;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

class PositionsTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "אב,true",
        "אֲבִיגַיִל,true",
        "VAN D,true",
        "אביגיל van,true",
        "Abi@Ex,true",
        "054-1234567,true",
        "+972 54 123,true",
        "00972541234567,true",
        "(054) 123-4567,true",
        "+972-054-1234567,true",
        "541234567,true",
        "٠٥٤١٢٣,true",
        "\u202A054\u20111234567,true",
        "ביגיל,false",
        "example.com,false",
        "1234567,false",
        "052,false",
        "0,false"
    })
    void aSearchFindsTheStartOfANameAnAddressOrAPhone(String query, boolean found) {
        Set<String> positions = Positions.of(member("אביגיל"));

        assertThat(Positions.search(query, true).stream()
                        .anyMatch(start -> positions.stream().anyMatch(position -> position.startsWith(start))))
                .isEqualTo(found);
    }

    @ParameterizedTest
    @CsvSource({
        "שגיא,true",
        "אלמוג,true",
        "שגי תמ,true",
        "dijk תמר,true",
        "'Dijk, תמר',true",
        "אלמוג-שגיא,true",
        "van-dijk,true",
        "4567,true",
        "45 67,true",
        "٤٥٦٧,true",
        "567,false",
        "34567,false",
        "למוג,false",
        "תמר כהן,false",
        "-,false"
    })
    void R29_eachWordOfAQueryMustStartAWordOfTheName(String query, boolean found) {
        for (String name : List.of("תמר אלמוג שגיא", "תמר אלמוג-שגיא", "תמר אלמוג־שגיא")) {
            for (int lead = 0; lead < Math.max(1, MemberSearch.words(query).size()); lead++) {
                assertThat(new MemberSearch(query, true, lead)
                                .firstMatch(member(name))
                                .isPresent())
                        .as(name)
                        .isEqualTo(found);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "(Cohen) Levi | cohen | true",
                "Dana [Dani] | dani | true",
                "Dana/Dani | dani | true",
                "Moshe \"Moshik\" | moshik | true",
                "'Moshik' Moshe | moshik | true",
                "Иван «Ваня» | ваня | true",
                "Dana (Cohen) | (cohen) dana | true",
                "דן כ\"ץ | כ\"ץ | true",
                "דן כ\"ץ | ץ | false",
                "Pat O'Neil | neil | false"
            })
    void aWordInBracketsOrQuotesIsAWord(String name, String query, boolean found) {
        assertThat(new MemberSearch(query, true, 0).firstMatch(member(name)).isPresent())
                .isEqualTo(found);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "03-6125555 ext 7 | 5555",
                "+1 (555) 010-9988 X12 | 9988",
                "03-6125555,,204# | 5555",
                "03-6125555 #7 | 5555",
                "*2700 | 2700",
                "052/111/2345 | 2345"
            })
    void aPhonesLastDigitsComeBeforeItsExtension(String phone, String digits) {
        Member plain = member("Dana");
        Member member = new Member(
                plain.user().with(plain.user().profile().with(ProfileField.PHONE, phone)), plain.membership());

        assertThat(Positions.of(member))
                .contains("T#" + digits + "\t" + member.user().id());
    }

    @Test
    void tenWordsAreIndexed() {
        Member member = member("a b c d e f g h i j k l m");
        member = new Member(member.user(), member.membership().with(Offer.vouched(new Email("given@example.com"))));

        assertThat(new MemberSearch("j", true, 0).firstMatch(member)).isPresent();
        assertThat(new MemberSearch("k", true, 0).firstMatch(member)).isEmpty();
        assertThat(new MemberSearch("dijk", true, 0).firstMatch(member)).isEmpty();
        assertThat(new MemberSearch("van k", true, 0).firstMatch(member)).isPresent();
        assertThat(Positions.of(member)).hasSize(16);
    }

    @Test
    void theLongestNameFitsAKey() {
        for (String name : List.of("\uFDFA𠀀".repeat(128), "a " + "𠀀".repeat(254))) {
            assertThat(Positions.of(member(name))).allMatch(position -> position.getBytes(UTF_8).length <= 1024);
        }
    }

    private static Member member(String firstName) {
        Profile profile = Profile.EMPTY
                .with(ProfileField.FIRST_NAME, firstName)
                .with(ProfileField.LAST_NAME, "van Dijk")
                .with(ProfileField.PHONE, "+972541234567");
        User user = User.create(new Login("user_abi", new Email("abi@example.com"), null, 0), profile, NOW);
        return new Member(
                user,
                new Membership(
                        user.id(), "m", "o", Membership.Role.MEMBER, Membership.Status.ACTIVE, null, NOW, null, 1));
    }
}
