package usersauth.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.Samples;

class DocumentDraftTest {
    /** The texts are such as {@code en=a he=b}; those of version 2 are stored, and the first of them is offered. */
    @ParameterizedTest
    @CsvSource({
        "optional, en=a,      false, en=a,      2",
        "optional, en=a,      false, en=b,      3",
        "optional, en=a,      true,  en=a,      3",
        "required, en=a,      false, en=a,      2",
        "required, en=a,      true,  en=a he=b, 2",
        "required, en=a he=b, true,  en=a,      2",
        "required, en=a he=b, true,  en=a he=b, 2",
        "required, en=a he=b, true,  en=a he=c, 3",
        "required, en=a,      true,  he=b,      3",
        "deleted,  en=a,      true,  en=a,      3",
        "new,      '',        true,  en=a,      1"
    })
    void theVersionRisesOnlyIfPeopleMustBeAskedAgain(
            String before, String stored, boolean required, String sent, long version) {
        GymDocument current = before.matches("new|deleted")
                ? null
                : new GymDocument("waiver", 2, before.equals("required"), 12, List.of("en"));
        List<DocumentText> latest = new ArrayList<>();
        texts(stored)
                .forEach((locale, wording) -> latest.add(new DocumentText(
                        Samples.GYM, new DocumentText.Id("waiver", 2, locale), wording, Samples.NOW, 1)));

        assertThat(new DocumentDraft("waiver", required, 24, texts(sent))
                        .after(current, latest, latest.isEmpty() ? 0 : 2)
                        .version())
                .isEqualTo(version);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Waiver | 'required':true,TEXTS                               | type invalid_document_type
            waiver | TEXTS,'version':1,'x':1                             | version read_only, x unknown_field, required required
            waiver | 'required':'yes',TEXTS,'validMonths':0              | required invalid_type, validMonths out_of_range
            waiver | 'required':true,'validMonths':1.5                   | validMonths invalid_type, texts required
            waiver | 'required':true,'texts':{}                          | texts required
            waiver | 'required':true,'texts':{'fr':{},'he':'x'}          | texts.fr unknown_field, texts.he invalid_type
            waiver | 'required':true,'texts':{'he':{'body':'\\u200f '}}  | texts.he.title required, texts.he.body required
            waiver | 'required':true,'texts':{'en':{'title':'a\\nb','body':'a\\u0000','x':1}} | texts.en.x unknown_field, texts.en.title invalid_characters, texts.en.body invalid_characters
            """)
    void everyBadFieldIsNamed(String type, String fields, String errors) {
        String body = "{" + fields.replace("TEXTS", "'texts':{'en':{'title':'a','body':'b'}}") + "}";

        assertThat(Samples.outcome(() -> DocumentDraft.parse(type, Samples.json(body))))
                .isEqualTo(errors);
    }

    @Test
    void aTextKeepsItsMarksAndLinesWithOneKindOfBreak() {
        String body = "{'required':true,'texts':{'he':{'title':' <b> ','body':' א\\u200f\\r\\n\\r\\n\\tב\\n'}}}";

        assertThat(DocumentDraft.parse("waiver", Samples.json(body)).texts())
                .isEqualTo(Map.of("he", new Wording("<b>", "א\u200f\n\n\tב")));
    }

    private static Map<String, Wording> texts(String pairs) {
        return Stream.of(pairs.split(" ", -1))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.toMap(
                        pair -> pair.substring(0, 2), pair -> new Wording("Title", pair.substring(3))));
    }
}
