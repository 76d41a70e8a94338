package usersauth.tools.memory;

import java.util.concurrent.atomic.AtomicLong;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.EncryptRequest;
import software.amazon.awssdk.services.kms.model.EncryptResponse;
import usersauth.support.Digests;

/** Its ciphertext is a digest, so nothing opens it. As KMS's does, it differs from call to call. */
final class FakeKms implements KmsClient {
    private final AtomicLong calls = new AtomicLong();

    @Override
    public EncryptResponse encrypt(EncryptRequest request) {
        String digest = Digests.sha256(request.plaintext().asUtf8String() + calls.incrementAndGet());
        return EncryptResponse.builder()
                .ciphertextBlob(SdkBytes.fromUtf8String(digest))
                .build();
    }

    @Override
    public String serviceName() {
        return SERVICE_NAME;
    }

    @Override
    public void close() {}
}
