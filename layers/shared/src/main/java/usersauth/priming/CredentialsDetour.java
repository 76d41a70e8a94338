package usersauth.priming;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkSystemSetting;

/**
 * Sends the SDK to the scenery for container credentials, until this closes. It takes their address only from the whole
 * process's settings, where a system property outranks Lambda's variable. Nothing but the twin runs meanwhile.
 */
final class CredentialsDetour implements AutoCloseable {
    private final Map<String, @Nullable String> before = new HashMap<>();

    CredentialsDetour(String host, String path) {
        set(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_FULL_URI, host + path);
        // Where a relative address would lead, were the environment to have one.
        set(SdkSystemSetting.AWS_CONTAINER_SERVICE_ENDPOINT, host);
        set(SdkSystemSetting.AWS_CONTAINER_AUTHORIZATION_TOKEN, Rehearsal.USER_ID);
    }

    @Override
    public void close() {
        before.forEach((name, value) -> {
            if (value == null) {
                System.clearProperty(name);
            } else {
                System.setProperty(name, value);
            }
        });
    }

    private void set(SdkSystemSetting setting, String value) {
        before.put(setting.property(), System.setProperty(setting.property(), value));
    }
}
