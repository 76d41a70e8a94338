package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;

class ExportMeHandlerTest extends SignedInHandlerCases {
    ExportMeHandlerTest() {
        super("export-me", ExportMeHandler::new);
    }

    @Test
    void theSampleGetsADownloadThatNoCacheMayKeep() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(reply.raw().body()).contains("member@example.com");
        assertThat(reply.header("Content-Disposition")).isEqualTo("attachment; filename=\"my-data.json\"");
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    }
}
