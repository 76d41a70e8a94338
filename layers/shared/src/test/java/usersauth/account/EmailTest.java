package usersauth.account;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmailTest {

    @Test
    void caseAndSurroundingSpaceAreDropped() {
        assertThat(Email.parse("\u00A0Dana.K+Gym@Example.COM ")).contains(new Email("dana.k+gym@example.com"));
        assertThat(Email.parse("Иван@Почта.рф")).contains(new Email("иван@почта.рф"));
    }

    @Test
    void aLookAlikeLetterDoesNotBecomeSomebodyElsesAddress() {
        assertThat(Email.parse("\u212Aate@example.com")).isNotEqualTo(Email.parse("kate@example.com"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "a@b", "a b@c.de", "a@b@c.de", "a@b..de", "a@b.de, c@d.ef", "Dana <a@b.de>"})
    void whatIsNotOneAddressIsRefused(String typed) {
        assertThat(Email.parse(typed)).isEmpty();
    }
}
