package usersauth.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.Samples;
import usersauth.account.Family;
import usersauth.account.User;

class FamilyRulesTest {
    private static final Instant NOW = Samples.NOW;

    @ParameterizedTest
    @CsvSource({"12, 1, true, false", "13, 1, true, true", "17, 2, true, false", "18, 2, false, true"})
    void whichLinksAGuardianMayMake(int age, int guardians, boolean forGuardian, boolean forSelf) {
        User child = child(age, guardians);

        assertThat(FamilyLink.mayBeMade(FamilyLink.Purpose.GUARDIAN, child, NOW))
                .isEqualTo(forGuardian);
        assertThat(FamilyLink.mayBeMade(FamilyLink.Purpose.SELF, child, NOW)).isEqualTo(forSelf);
    }

    @ParameterizedTest
    @CsvSource({
        "mother, latest, 13, 4, true",
        "mother, latest, 14, 0, false",
        "mother, latest, 0, 5, false",
        "mother, earlier, 0, 0, false",
        "former, latest, 0, 0, false"
    })
    void whenALinkStands(String maker, String digest, int days, int wrongDates, boolean stands) {
        FamilyLink link = new FamilyLink(digest, "noam", maker, FamilyLink.Purpose.GUARDIAN, NOW, wrongDates, null, 1);
        Instant then = NOW.plus(Duration.ofDays(days));

        assertThat(link.stands(child(7, 1), then)).isEqualTo(stands);
        assertThat(link.afterUseBy("father").stands(child(7, 1), then)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "mother, father, 7, 29, true",
        "mother, father, 7, 30, false",
        "mother, father, 18, 0, false",
        "father, mother, 7, 0, false",
        "father, father, 18, 99, true",
        "mother, stranger, 7, 0, false"
    })
    void whoMayRemoveWhom(String caller, String guardian, int age, int days, boolean may) {
        assertThat(Guardians.mayRemove(caller, child(age, 2), guardian, NOW.plus(Duration.ofDays(days))))
                .isEqualTo(may);
    }

    /** The mother's link added the father, if there are two. */
    private static User child(int age, int guardians) {
        Family family = Family.ofNewChild(null)
                .withGuardian("mother", new Family.Guardian(NOW, null, Map.of("guardian", "latest")))
                .withGuardian("father", guardians == 1 ? null : new Family.Guardian(NOW, "mother", Map.of()));
        LocalDate birthDate = LocalDate.ofInstant(NOW, ZoneOffset.UTC).minusYears(age);
        return Samples.user("noam", false, Samples.profile("birthDate=" + birthDate))
                .with(family);
    }
}
