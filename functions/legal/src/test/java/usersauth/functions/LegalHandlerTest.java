package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.SignedInHandlerCases;

class LegalHandlerTest extends SignedInHandlerCases {
    LegalHandlerTest() {
        super("legal", LegalHandler::new);
    }

    @Test
    void theLocaleComesFromTheQueryAndElseFromAcceptLanguage() {
        stack.seed("{'legal_documents':[%s,%s]}".formatted(terms("he"), terms("ru")));
        APIGatewayV2HTTPEvent event = stack.event();
        event.getHeaders().put("accept-language", "ru");

        assertThat(answer(event).expect(200).json().findValuesAsText("locale")).containsExactly("he");
        event.setQueryStringParameters(null);
        assertThat(answer(event).expect(200).json().findValuesAsText("locale")).containsExactly("ru");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"firstName\":\"a\",\"firstName\":\"b\"}"})
    void aBodyThatIsNotOneObjectIsRefused(String body) {
        stack.assertTableUnchangedBy(
                () -> answer(stack.eventFor("POST /users/me/consents", body)).expect(400, "invalid_body"));
    }

    private static String terms(String locale) {
        return "{'type':'terms','version':'1','locale':'" + locale + "','url':'https://example.com/terms'}";
    }
}
