package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Small X.509 certificates, written in DER. The JDK has no API for making one, and Bouncy Castle is 9 MB. */
final class Certificates {
    private static final int SEQUENCE = 0x30;
    private static final String VERSION_3_SERIAL_1 = "a003020102" + "020101";
    private static final String SHA256_WITH_RSA = "300d06092a864886f70d01010b0500";
    private static final String SHA256_WITH_ECDSA = "300a06082a8648ce3d040302";
    private static final String COMMON_NAME = "0603550403";

    private static final String IS_AUTHORITY = "300f0603551d130101ff040530030101ff";
    private static final String IS_127_0_0_1 = "300f0603551d110408300687047f000001";
    private static final String IS_FOR_SERVERS = "30130603551d25040c300a06082b06010505070301";

    record Party(String name, KeyPair key) {}

    private Certificates() {}

    static Certificate ofAuthority(Party subject, Party issuer) throws GeneralSecurityException {
        return issue(subject, issuer, IS_AUTHORITY);
    }

    static Certificate ofLoopback(Party subject, Party issuer) throws GeneralSecurityException {
        return issue(subject, issuer, IS_127_0_0_1 + IS_FOR_SERVERS);
    }

    private static Certificate issue(Party subject, Party issuer, String extensions) throws GeneralSecurityException {
        boolean rsa = issuer.key.getPublic().getAlgorithm().equals("RSA");
        byte[] algorithm = hex(rsa ? SHA256_WITH_RSA : SHA256_WITH_ECDSA);
        byte[] body = der(
                SEQUENCE,
                hex(VERSION_3_SERIAL_1),
                algorithm,
                name(issuer),
                der(SEQUENCE, time("200101000000Z"), time("491231000000Z")),
                name(subject),
                subject.key.getPublic().getEncoded(),
                der(0xa3, der(SEQUENCE, hex(extensions))));
        Signature signature = Signature.getInstance(rsa ? "SHA256withRSA" : "SHA256withECDSA");
        signature.initSign(issuer.key.getPrivate());
        signature.update(body);
        byte[] certificate = der(SEQUENCE, body, algorithm, der(0x03, new byte[1], signature.sign()));
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
    }

    private static byte[] name(Party party) {
        return der(SEQUENCE, der(0x31, der(SEQUENCE, hex(COMMON_NAME), der(0x0c, party.name.getBytes(UTF_8)))));
    }

    private static byte[] time(String text) {
        return der(0x17, text.getBytes(UTF_8));
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }

    /** Good for contents under 64 KB. */
    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 255) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 127) {
            out.write(0x81);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
