package usersauth.tools.operator;

import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.utils.AttributeMap;
import usersauth.net.HttpsProxy;
import usersauth.net.Transport;

/**
 * The HTTP client for the calls by which the SDK gets credentials (STS, SSO, sign-in). It builds those clients itself,
 * and its default one looks at HTTP_PROXY and not at HTTPS_PROXY. Public because the SDK loads it by name.
 */
public final class CredentialCalls implements SdkHttpService, SdkHttpClient.Builder<CredentialCalls> {
    static void useOurTransport() {
        System.setProperty(SdkSystemSetting.SYNC_HTTP_SERVICE_IMPL.property(), CredentialCalls.class.getName());
    }

    @Override
    public CredentialCalls createHttpClientBuilder() {
        return this;
    }

    @Override
    public SdkHttpClient buildWithDefaults(AttributeMap serviceDefaults) {
        return new Transport(HttpsProxy.in(System.getenv()));
    }
}
