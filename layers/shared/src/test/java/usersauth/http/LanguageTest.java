package usersauth.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.support.Flaw;
import usersauth.support.Problem;

class LanguageTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | EN",
                "he | HE",
                "HE-il | HE",
                "iw | HE",
                "iw-IL,en;q=0.9 | HE",
                "fr-CH, ru;q=0.9, en;q=0.8 | RU",
                "en;q=0.2, he;q=0.7, ru;q=0.5 | HE",
                "ru,he | RU",
                "he;q=0 | EN",
                "en;q=0, * | HE",
                "ru;q=0.1, * | EN",
                "hello, rust | EN",
                ";;;,he;q=x,ru;q=0.1 | RU"
            })
    void picksTheBestOfOurs(String header, Language expected) {
        assertThat(Language.preferredBy(header)).isEqualTo(expected);
    }

    @Test
    void everyMessageIsTranslatedExceptTheWebhooks() {
        Stream.<Enum<?>>concat(Stream.of(Problem.values()), Stream.of(Flaw.values()))
                .forEach(code -> {
                    if (!code.name().matches(".*(SVIX|WEBHOOK).*")) {
                        assertThat(Language.HE.message(code)).containsPattern("\\p{IsHebrew}");
                        assertThat(Language.RU.message(code)).containsPattern("\\p{IsCyrillic}");
                    }
                    assertThat(Language.EN.message(code)).matches("\\p{ASCII}+");
                });
    }
}
