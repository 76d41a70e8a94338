package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.importing.Imports.THE_TWO;
import static usersauth.tools.importing.Imports.sample;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** What an import writes, what it refuses, and what stops it. */
class ImportIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    @Test
    void badRowsAreNamedAndTheGoodOneGoesIn() {
        Ran ran = imports.run(sample("bad-rows.csv")).expect(3);

        assertThat(ran.err().lines().filter(line -> line.startsWith("line")))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("line 2, column A (email): Line 7 has the same"),
                        line -> assertThat(line).startsWith("line 3, column A (email): This is not one email"),
                        line -> assertThat(line).startsWith("line 4, column E (national_id): This is not a valid"),
                        line -> assertThat(line).startsWith("line 5, column C (phone): A spreadsheet rounded"),
                        line -> assertThat(line).startsWith("line 6, column D (birth_date): This is not a real date"),
                        line -> assertThat(line).startsWith("line 7, column A (email): Line 2 has the same"));
        assertThat(imports.users()).containsExactly("fine@example.com|Fine||+972522345679|1991-05-24||");
        assertThat(ran.err() + imports.rejects()).doesNotContain("111111111");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "email,dob\\na@x.co,01/02/1990\\nb@x.co,03/04/1990 | --date-order",
                "email,dob\\na@x.co,23/04/1990\\nb@x.co,04/23/1990 | line 2 has the day first, but line 3",
                "email,phone,telephone\\na@x.co,, | both look like phone",
                "name,address\\nA,a@x.co | --map",
                "email,notes\\na@x.co,\\nb@x.co,\"open\\nc@x.co, | line 3: a quoted cell",
                "'' | is empty"
            })
    void aFileThatCouldBeMisreadStopsBeforeAnyWrite(String text, String message) {
        assertThat(imports.run(text.replace("\\n", "\n").getBytes(UTF_8))
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains(message);
        assertThat(stack.table.items()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "email,first,last,notes\\na@x.co,A,B,\\nb@x.co,Dana, Jr,Cohen, | more cells than headers",
                "email,dob\\na@x.co,1990-04-23\\nb@x.co,10390\\nc@x.co,230490 | lost its first zero",
                "email,dob\\na@x.co,23/04/1990\\nb@x.co,32996 | swapped day and month"
            })
    void aRowThatCouldBeMisreadIsRefused(String text, String cause) {
        assertThat(imports.run(text.replace("\\n", "\n").getBytes(UTF_8))
                        .expect(3)
                        .err())
                .containsPattern("line 3.*" + cause);
        assertThat(imports.users()).singleElement().asString().startsWith("a@x.co");
    }

    @Test
    void optionsSettleWhatTheFileCannot() {
        byte[] file = "Contact,Born,Phone,Mobile\na@example.com,01/02/1990,036532407,0522345678".getBytes(UTF_8);

        imports.run(
                        file,
                        "--map",
                        "contact=email",
                        "--map",
                        "Born=birth_date",
                        "--map",
                        "Mobile=phone",
                        "--date-order",
                        "mdy")
                .expect(0);

        assertThat(imports.users()).containsExactly("a@example.com|||+972522345678|1990-01-02||");
    }

    @Test
    void theRejectsFileIsInertHoldsNoIdAndCanBeImportedOnceMended() {
        Ran ran = imports.run("""
                email,first_name,last_name,phone,national_id,notes
                bad,=1+1,@cmd,052-2345678,123456782,ID 123456782
                a@example.com,"two
                lines",,,,
                123456782,Shifted,,,,
                b@example.com,Cohen,Jr,,,,too many
                c@example.com,????,,,,
                """.getBytes(UTF_8)).expect(3);

        assertThat(ran.err()).contains("line 2,", "line 3,", "line 5,", "line 6, column G", "line 7, column B");
        assertThat(imports.rejects())
                .contains("bad,'=1+1,'@cmd,'052-2345678,2,")
                .doesNotContain("123456782");
        imports.run(imports.rejects().replace("bad,", "mended@example.com,").getBytes(UTF_8))
                .expect(3);
        assertThat(imports.users()).contains("mended@example.com|=1+1|@cmd|+972522345678|||");
    }

    @Test
    void itOnlyFillsGapsSoABrokenRunCanBeRepeated() {
        Person noa = stack.clerk
                .register("noa@example.com", "{'first_name':'נועה','last_name':'Levi'}")
                .announced()
                .with("'memberships':[{'organization_id':'org_2','role':'coach','status':'suspended'}]");
        stack.table.assertUnchangedBy(
                () -> assertThat(imports.run(sample("clean.csv"), "--dry-run").out())
                        .startsWith("Dry run: 1 created, 1 completed"));
        stack.wiretap.fail("kms", Wiretap.Fault.OUTAGE);
        assertThat(imports.run(sample("clean.csv")).expect(1).err()).contains("line 2", "run it again");
        stack.wiretap.heal();

        imports.run(sample("clean.csv")).expect(0);
        assertThat(noa.stored().has("phone"))
                .as("before she takes up the place")
                .isFalse();
        noa.me().expect(200);

        assertThat(imports.users()).containsExactly(THE_TWO.get(0).replace("לוי", "Levi"), THE_TWO.get(1));
        assertThat(Trees.column(stack.table.items("membership"), "status"))
                .containsExactlyInAnyOrder("suspended", "active", "pending_invitation");
        noa.patch("{'phone':null}").expect(200);
        stack.table.assertUnchangedBy(
                () -> assertThat(imports.run(sample("hebrew-excel.csv")).out()).contains("2 unchanged"));
    }

    @Test
    void pastTheLimitNothingIsWritten() {
        byte[] file = ("email\n" + "a@example.com\n".repeat(250_001)).getBytes(UTF_8);

        assertThat(imports.run(file).expect(1).err()).contains("250,000");
        assertThat(stack.table.items()).isEmpty();
    }
}
