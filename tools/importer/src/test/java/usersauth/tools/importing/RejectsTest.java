package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import usersauth.tools.support.TextFiles;

class RejectsTest {
    @TempDir
    Path folder;

    @Test
    void anEarlierFileIsKeptAndEachRowIsOnDiskAtOnce() throws IOException {
        Path earlier = Files.writeString(folder.resolve("rejects.csv"), "half mended");
        MemberList list = Reading.list(Reading.CASES.resolve("lists/family-child-first.csv"));
        try (Rejects rejects = new Rejects(earlier, list)) {
            list.forEach((row, verdict) -> {
                rejects.add(row, "cause");
                assertThat(TextFiles.read(folder.resolve("rejects-2.csv"))).contains(row.cell(0));
            });
            assertThat(rejects.count()).isEqualTo(2);
        }
        assertThat(earlier).hasContent("half mended");
    }

    @Test
    void aRowKeepsWhatSaysWhoItIsButNoNationalId() throws IOException {
        assertThat(rejectsOf("""
                        Member No,Name on card,Email,Phone,ת.ז.,Health notes
                        4711,N. Amir,,023456783,123456782,asthma
                        """))
                .isEqualTo("Member No,Name on card,Email,Phone,line,problem\r\n'4711,N. Amir,,…783,2,cause\r\n");
    }

    @Test
    void aColumnThatAGroupOrALetterExplainedIsReadTheSameFromTheRejects() throws IOException {
        String rejects = rejectsOf("""
                Member,,,,Emergency contact,
                Plan,ФИО,Email,Extra,First Name,Phone
                Gold,Иванова Анна,bad,0525550100,Rina,0525550161
                """, "--map", "D=phone");
        Path mended = Files.writeString(folder.resolve("mended.csv"), rejects.replace("bad", "a@example.com"));

        assertThat(Reading.of(mended).rows())
                .containsExactly("2 a@example.com|Анна|Иванова|+972525550100|||Rina|+972525550161");
        assertThat(Reading.of(mended, "--map", "D=phone").rows().get(0)).contains("stops", "leave out --map");
    }

    @Test
    void everyColumnOfAnAddressAPhoneOrADateIsKeptAndReadTheSame() throws IOException {
        String rejects = rejectsOf("""
                Member,,,,Date of birth,,,Address,
                Name,Email,Work Email,Phone,Day,Month,Year,City,Phone
                Noa,,bad,,2,9,1987,Haifa,04-5550411
                """);
        Path mended = Files.writeString(folder.resolve("mended.csv"), rejects.replace("bad", "a@example.com"));

        assertThat(Reading.of(mended).rows()).containsExactly("2 a@example.com|Noa||+97245550411|1987-09-02");
    }

    @Test
    void aNationalIdInScientificFormIsMaskedInAnotherColumn() throws IOException {
        assertThat(rejectsOf("Email,Phone\nbad,2.3456783E+07\n")).contains("bad,…783,");
    }

    private String rejectsOf(String text, String... options) throws IOException {
        MemberList list = Reading.list(Files.writeString(folder.resolve("list.csv"), text), options);
        try (Rejects rejects = new Rejects(folder.resolve("rejects.csv"), list)) {
            list.forEach((row, verdict) -> rejects.add(row, "cause"));
        }
        return TextFiles.read(folder.resolve("rejects.csv"));
    }

    @Test
    void R59_aRefusedRowStaysTextAndIsReadBackAsItWas() throws IOException {
        String rejects = rejectsOf("First name,Last name,Email\nTRUE,x;=3+3;,bad\nMar-1,Levi,worse\n");
        Path mended = Files.writeString(
                folder.resolve("mended.csv"),
                rejects.replace("bad", "a@example.com").replace("worse", "b@example.com"));

        assertThat(rejects).contains("'TRUE,\"x;'=3+3;\",bad", "'Mar-1,Levi");
        assertThat(Reading.of(mended).rows())
                .containsExactly("2 a@example.com|TRUE|x;=3+3;", "3 b@example.com|Mar-1|Levi");
    }

    @Test
    void R61_aMendedRowOfAListOfChildrenStillGetsNoAddress() throws IOException {
        String rejects = rejectsOf("Player name,Email,Phone\nTom,dana@example.com,052-5550481\n");

        assertThat(Reading.of(Files.writeString(folder.resolve("mended.csv"), rejects))
                        .rows())
                .singleElement()
                .asString()
                .contains("refused", "may be a parent's");
    }

    @Test
    void aContactAddressStaysOne() throws IOException {
        assertThat(rejectsOf("Name,Email,Mother's email\nTal,,home@example.com\n", "--map=C=contact_email"))
                .startsWith("Name,Email,contactEmail,");
    }
}
