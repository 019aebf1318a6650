package dev.lintel.authn.admin.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file is refused whole, or each of its rows is refused or gives a user that Postgres can store. */
public final class ImportFuzzer {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
    private static final ReadOptions OPTIONS = new ReadOptions(
            null,
            false,
            Map.of(),
            List.of(),
            new ReadOptions.FirebaseHashing(Base64.getEncoder().encodeToString(new byte[64]), "Bw==", 8, 14));
    private static final List<PortableCredentialType> TYPES = new ArrayList<>();
    private static FileChannel file;

    private ImportFuzzer() {}

    /** The credential types need none of their dependencies to check a row. */
    public static void fuzzerInitialize() throws IOException, ReflectiveOperationException {
        for (String name : List.of(
                "federation.IdentityCredential",
                "passkey.PasskeyCredential",
                "recovery.RecoveryCodeCredential",
                "totp.TotpCredential")) {
            Constructor<?> type =
                    Class.forName("dev.lintel.authn.method." + name).getDeclaredConstructors()[0];
            type.setAccessible(true);
            TYPES.add((PortableCredentialType) type.newInstance(new Object[type.getParameterCount()]));
        }
        file = FileChannel.open(
                Files.createTempFile("lintel-fuzz", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        file.truncate(input.length).write(ByteBuffer.wrap(input), 0);
        List<Entry> entries = new ArrayList<>();
        ImportFile users;
        try {
            users = new ImportFile(FileText.of(file, UTF_8), OPTIONS, true);
            for (Optional<Entry> entry = users.next(); entry.isPresent(); entry = users.next()) {
                entries.add(entry.get());
            }
        } catch (ApiError expected) {
            return;
        }
        for (Entry entry : entries) {
            if (ParsedEntry.of(entry, users.options(), TYPES, NOW) instanceof ParsedEntry.Valid valid
                    && !Json.isStorable(Json.MAPPER.valueToTree(valid.user().profile()))) {
                throw new AssertionError("The profile cannot be stored.");
            }
        }
    }
}
