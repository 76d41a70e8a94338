package usersauth.tools.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetsTest {
    private static final String ID = "9161118b-d51b-4264-8000-000000000004";

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", " @SUM(A1)", "+972525550421", "023456783", "1990-04-23", "'quoted", "=" + ID})
    void whatASpreadsheetWouldChangeOrRunGetsAnApostrophe(String cell) {
        assertThat(Spreadsheets.asText(cell)).isEqualTo("'" + cell);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Dana", "נועה", "dana@example.com", ID})
    void textAndIdsStayAsTheyAre(String cell) {
        assertThat(Spreadsheets.asText(cell)).isEqualTo(cell);
    }
}
