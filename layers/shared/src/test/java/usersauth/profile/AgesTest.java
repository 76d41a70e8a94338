package usersauth.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.Samples;

class AgesTest {
    @ParameterizedTest
    @CsvSource({
        "2008-02-29, 2026-02-28T23:59:59Z, false", "2008-02-29, 2026-03-01T00:00:00Z, true",
        "2010-02-28, 2028-02-27T23:59:59Z, false", "2010-02-28, 2028-02-28T00:00:00Z, true",
        "2010-03-01, 2028-02-29T12:00:00Z, false"
    })
    void aChildComesOfAgeWhenTheProfileStopsTakingTheirDate(LocalDate birthDate, Instant now, boolean adult) {
        assertThat(Ages.isAdult(Samples.profile("birthDate=" + birthDate), now)).isEqualTo(adult);
        assertThat(Ages.CHILD.allows(birthDate, now)).isEqualTo(!adult);
    }

    @Test
    void withoutADateNobodyIsKnownToBeEither() {
        assertThat(Ages.isAdult(Profile.EMPTY, Samples.NOW)).isFalse();
        assertThat(Ages.isUnder(Ages.ADULT, Profile.EMPTY, Samples.NOW)).isFalse();
    }
}
