package dev.lintel.pages;

import dev.lintel.platform.config.Settings;
import dev.lintel.platform.config.SettingsCheck;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Checks the folder that {@code LINTEL_TEXTS} names along with the other settings, and then puts its texts to use. */
@Singleton
public final class OperatorTexts implements SettingsCheck {
    /** Quarkus starts its scheduler, which sends notices, at priority 0. */
    private static final int BEFORE_THE_SCHEDULER = -50;

    @Override
    public List<String> problems(Settings settings) {
        return read(settings).map(TextFiles::problems).orElse(List.of());
    }

    void install(@Observes @Priority(BEFORE_THE_SCHEDULER) StartupEvent start, Settings settings) {
        read(settings).ifPresent(files -> {
            if (!files.problems().isEmpty()) {
                throw new IllegalArgumentException(String.join("\n", files.problems()));
            }
            Texts.use(TextCatalog.of(files.byTag()));
        });
    }

    private static Optional<TextFiles> read(Settings settings) {
        return settings.texts().map(Path::of).map(TextFiles::read);
    }
}
