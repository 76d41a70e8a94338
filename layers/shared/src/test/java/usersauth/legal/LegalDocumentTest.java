package usersauth.legal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.support.Failure;
import usersauth.support.FieldError;

class LegalDocumentTest {

    @ParameterizedTest
    @CsvSource({"9, 10", "1.9, 1.10", "1, 1.1", "2026-01-31, 2026-02-01", "v2, v10", "2a, 2b"})
    void versionsCompareAsPeopleReadThem(String earlier, String later) {
        assertThat(LegalDocument.VERSION_ORDER.compare(earlier, later)).isNegative();
    }

    @Test
    void aLinkThatWouldRunCodeIsRefused() {
        assertThatThrownBy(() -> LegalDocument.of("terms", "1", "en", "javascript:alert(1)", Instant.EPOCH))
                .isInstanceOfSatisfying(
                        Failure.class,
                        failure -> assertThat(failure.fields())
                                .extracting(FieldError::field)
                                .containsExactly("url"));
    }
}
