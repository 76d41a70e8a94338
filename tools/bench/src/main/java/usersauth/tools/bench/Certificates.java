package usersauth.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import usersauth.tools.support.Programs;
import usersauth.tools.support.Stop;

/**
 * A root, an intermediate and a certificate for 127.0.0.1, once in RSA and once in ECDSA. They come from keytool, so
 * that priming has not met their like; and in a chain, since a certificate that is itself trusted is hardly checked.
 */
final class Certificates {
    private static final String PASSWORD = "throwaway";
    private static final Map<String, Integer> KEY_SIZES = Map.of("RSA", 2048, "EC", 256);

    private final Map<String, SSLContext> servers = new HashMap<>();
    private final Path folder;

    Certificates(Path folder) throws IOException {
        this.folder = folder;
        try {
            // The JDK's own roots stay, so that the store has its real size.
            KeyStore trusted = KeyStore.getInstance(
                    Path.of(System.getProperty("java.home"), "lib/security/cacerts")
                            .toFile(),
                    (char[]) null);
            StringBuilder pem = new StringBuilder();
            for (String algorithm : KEY_SIZES.keySet()) {
                KeyStore chain = makeChain(algorithm);
                Certificate root = chain.getCertificate("root");
                trusted.setCertificateEntry(algorithm, root);
                pem.append("-----BEGIN CERTIFICATE-----\n")
                        .append(Base64.getMimeEncoder().encodeToString(root.getEncoded()))
                        .append("\n-----END CERTIFICATE-----\n");
                servers.put(algorithm, contextOf(chain));
            }
            Files.writeString(roots(), pem);
            try (OutputStream out = Files.newOutputStream(folder.resolve("trusted"))) {
                trusted.store(out, PASSWORD.toCharArray());
            }
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    /** It also trusts its own chain. */
    SSLContext server(String algorithm) {
        return requireNonNull(servers.get(algorithm));
    }

    Path roots() {
        return folder.resolve("roots.pem");
    }

    String javaOptions() {
        return "-Djavax.net.ssl.trustStore=\"" + folder.resolve("trusted") + "\" -Djavax.net.ssl.trustStorePassword="
                + PASSWORD;
    }

    private KeyStore makeChain(String algorithm) throws IOException, GeneralSecurityException {
        Path log = folder.resolve("keytool.log");
        for (String link : List.of(
                "root -dname CN=root-%s -ext bc:c -ext ku:c=keyCertSign",
                "issuer -signer root -dname CN=issuer-%s -ext bc:c=ca:true,pathlen:0 -ext ku:c=keyCertSign",
                "host -signer issuer -dname CN=host-%s -ext san=ip:127.0.0.1 -ext ku:c=digitalSignature -ext eku=serverAuth")) {
            String options = "-genkeypair -keystore %s.p12 -storepass %s -keyalg %s -keysize %d -alias %s"
                    .formatted(algorithm, PASSWORD, algorithm, KEY_SIZES.get(algorithm), link.replace("%s", algorithm));
            String[] command = Stream.concat(Stream.of(Probes.jdkProgram("keytool")), Stream.of(options.split(" ", -1)))
                    .toArray(String[]::new);
            if (!Programs.succeeds(folder, log, command)) {
                throw new Stop("keytool could not make a certificate; see " + log);
            }
        }
        return KeyStore.getInstance(folder.resolve(algorithm + ".p12").toFile(), PASSWORD.toCharArray());
    }

    private static SSLContext contextOf(KeyStore chain) throws GeneralSecurityException {
        chain.deleteEntry("root");
        chain.deleteEntry("issuer");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(chain, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(chain);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
