package usersauth.tools.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
    @ValueSource(
            strings = {
                "",
                "Dana",
                "נועה",
                "dana@example.com",
                "mar1@example.com",
                "May",
                "Truett",
                "marathon-1",
                "org_1",
                "a;b",
                ID
            })
    void textAndIdsStayAsTheyAre(String cell) {
        assertThat(Spreadsheets.asText(cell)).isEqualTo(cell);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRUE",
                "false",
                "Истина",
                "ЛОЖЬ",
                "Mar-1",
                "SEPT2",
                "March 1, 2020 10:00 PM",
                "янв.5",
                "мая 1",
                "מרץ-1",
                "(5)",
                "₪5",
                ".5",
                "#N/A"
            })
    void R59_soDoesATruthValueADateOrAnAmount(String cell) {
        assertThat(Spreadsheets.asText(cell)).isEqualTo("'" + cell);
        assertThat(Spreadsheets.withoutGuards("'" + cell)).isEqualTo(cell);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x;=3+3;", "לוי; +1", "Юдин;\"=1\"", "x\t@A1", "x\n-1", "=1;=2", "x;'=1"})
    void R59_noFormulaStartsACellWhereverTheLineIsSplit(String cell) {
        String line = Spreadsheets.line(Stream.of("Dana", cell));

        assertThat(line).startsWith("Dana,\"").endsWith("\"\r\n").doesNotContainPattern("[,;\t\n][\" ]*[-=+@]");
        assertThat(Spreadsheets.withoutGuards(Spreadsheets.asText(cell))).isEqualTo(cell);
    }

    @Test
    void onlyStringsAreGuardedAndOnlyGuardsAreRemoved() {
        assertThat(Spreadsheets.line(Stream.of(true, 7, "a \"b\"", "a;b", "")))
                .isEqualTo("true,7,\"a \"\"b\"\"\",\"a;b\",\r\n");
        assertThat(Spreadsheets.withoutGuards("'t Hooft")).isEqualTo("'t Hooft");
    }
}
