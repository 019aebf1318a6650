package dev.lintel.platform.outbound;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Adds certificate authorities to those of the JDK. */
final class TrustedAuthorities {
    private TrustedAuthorities() {}

    static TrustManagerFactory jdkAnd(String pemFile) {
        try (InputStream pem = Files.newInputStream(Path.of(pemFile))) {
            List<Certificate> all =
                    new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(pem));
            if (all.isEmpty()) {
                throw new CertificateException("The file is empty.");
            }
            all.addAll(List.of(((X509TrustManager) trusting(null).getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority : all) {
                store.setCertificateEntry("authority " + store.size(), authority);
            }
            return trusting(store);
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException("LINTEL_OUTBOUND_CA_FILE holds no certificates that can be read.", e);
        }
    }

    private static TrustManagerFactory trusting(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory;
    }
}
