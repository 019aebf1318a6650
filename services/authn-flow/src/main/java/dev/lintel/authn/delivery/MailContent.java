package dev.lintel.authn.delivery;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.UnsupportedEncodingException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One mail, as text and HTML. */
record MailContent(InternetAddress from, String to, String subject, String text, String html) {
    private static final String CHARSET = "UTF-8";
    private static final Pattern NAMED = Pattern.compile("\"?(.*?)\"?\\s*<([^<>]+)>");

    /** Reads an email address with or without a name. A name with a comma needs no quotes. */
    static InternetAddress sender(String setting) {
        try {
            Matcher named = NAMED.matcher(setting.strip());
            InternetAddress parsed = new InternetAddress(named.matches() ? named.group(2) : setting);
            String name = named.matches() ? named.group(1) : parsed.getPersonal();
            return new InternetAddress(parsed.getAddress(), name == null || name.isEmpty() ? null : name, CHARSET);
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new IllegalArgumentException(
                    "LINTEL_SMTP_FROM must be an email address, or a name and <an email address>.", e);
        }
    }

    static boolean needsUtf8(String address) {
        return address.chars().anyMatch(character -> character > 127);
    }

    boolean needsUtf8() {
        return needsUtf8(to) || needsUtf8(from.getAddress());
    }

    MimeMessage toMime(Session session) {
        try {
            InternetAddress recipient = new InternetAddress();
            recipient.setAddress(to);
            MimeMessage mail = new MimeMessage(session);
            mail.setFrom(from);
            mail.setRecipient(Message.RecipientType.TO, recipient);
            // A line break in a name must not start a new header.
            mail.setSubject(subject.replaceAll("\\p{Cntrl}+", " "), CHARSET);
            // RFC 3834 §5: no out-of-office reply is wanted.
            mail.setHeader("Auto-Submitted", "auto-generated");
            mail.setContent(new MimeMultipart("alternative", part(text, "plain"), part(html, "html")));
            mail.saveChanges();
            return mail;
        } catch (MessagingException e) {
            throw SendFailure.of(e);
        }
    }

    private static MimeBodyPart part(String content, String subtype) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setText(content, CHARSET, subtype);
        return part;
    }

    @Override
    public String toString() {
        return "a mail";
    }
}
