package dev.lintel.platform.config;

import java.util.List;

/** A library's own check of the settings, which {@link SettingsValidator} finds as a Java service. */
public interface SettingsCheck {
    /** Each problem names its setting. */
    List<String> problems(Settings settings);
}
