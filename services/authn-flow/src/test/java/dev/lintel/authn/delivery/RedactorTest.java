package dev.lintel.authn.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RedactorTest {
    @Test
    void aLinkIsHiddenWholeOrEncoded() {
        String link = "https://id.example.com/login/link?token=0123456789abcdef_-XYZ";

        assertThat(Redactor.of(List.of(link)).apply("554 Blocked " + link + " and token%3D0123456789abcdef_-XYZ"))
                .isEqualTo("554 Blocked *** and token%3D***");
    }

    @Test
    void aSecretInsideAnotherLeavesNothingOfEither() {
        assertThat(Redactor.of(List.of("123456", "ab123456cd")).apply("Not ab123456cd"))
                .isEqualTo("Not ***");
    }

    @Test
    void aReplyBecomesOneShortLine() {
        assertThat(Redactor.of(List.of("")).apply("550-One\r\n550 Two\0" + " x".repeat(9000)))
                .startsWith("550-One 550 Two x")
                .hasSize(500);
    }

    @Test
    void anotherTenantIsNotToldWhereTheSenderIs() {
        assertThat(Redactor.of(List.of())
                        .hidingHost("relay.corp")
                        .apply("550 5.7.1 Relay.corp/10.0.0.5:587 or [fd00::5]"))
                .isEqualTo("550 5.7.1 ***/***:587 or [***]");
    }
}
