package dev.lintel.platform.lifecycle;

import dev.lintel.platform.config.Service;
import dev.lintel.platform.config.SettingsValidator;
import dev.lintel.platform.http.UnescapedUrls;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Starts any of the services, or all four, once the settings are valid. */
@QuarkusMain
public final class Main {
    private static final int BAD_SETTINGS = 78;

    private Main() {}

    public static void main(String[] arguments) {
        try {
            SettingsValidator.check(System.getenv(), Service.areAllInThisProcess());
        } catch (SettingsValidator.Refused refused) {
            System.err.println(refused.getMessage());
            System.exit(BAD_SETTINGS);
        }
        // What a request needs is in its Vert.x context, so Mutiny need not carry thread state through every step.
        System.setProperty("mutiny.disableCallBackDecorators", "true");
        UnescapedUrls.takeOverValidation();
        Quarkus.run(arguments);
    }
}
