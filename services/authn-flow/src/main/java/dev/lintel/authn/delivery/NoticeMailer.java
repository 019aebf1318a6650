package dev.lintel.authn.delivery;

import dev.lintel.platform.async.Outages;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Mails notices of changes to accounts. They belong to no login, and so to no client. */
@Singleton
public final class NoticeMailer {

    private final SmtpTransport smtp;

    NoticeMailer(SmtpTransport smtp) {
        this.smtp = smtp;
    }

    public boolean isSetUp() {
        return smtp.serves(Channel.EMAIL);
    }

    /** Returns whether the mail server accepted it. The values are those of the templates. */
    public Uni<Boolean> send(String to, Map<String, String> values) {
        return Outages.within(MessageSender.DEADLINE, Uni.createFrom().deferred(() -> smtp.mail(to, "notice", values)))
                .replaceWith(true)
                .onFailure()
                .invoke(failure -> Log.warnf(
                        "Could not mail a notice: %s",
                        smtp.redactor()
                                .hiding(List.of(values.getOrDefault("link", "")))
                                .hidingRecipient(to)
                                .apply(SendFailure.of(failure).reason())))
                .onFailure()
                .recoverWithItem(false);
    }
}
