package dev.lintel.crypto;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.StreamCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.generators.SCrypt;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/** The algorithm of an imported password hash. Anyone can trigger it by trying to sign in, so its cost is capped. */
sealed interface HashScheme {
    int MAX_MEMORY_KIB = 128 * 1024;

    boolean matches(byte[] password);

    default int memoryKib() {
        return 0;
    }

    /** Reads only the first 72 bytes of a password, as the system that made the hash did. */
    record Bcrypt(String text, int cost) implements HashScheme {
        public Bcrypt {
            UnusableHash.unless(cost >= 4 && cost <= 14, "must have a bcrypt cost from 4 to 14");
        }

        @Override
        public boolean matches(byte[] password) {
            return OpenBSDBCrypt.checkPassword(text, password);
        }
    }

    record Argon2(int type, int version, Argon2id.Cost cost, byte[] salt, byte[] hash) implements HashScheme {
        public Argon2 {
            UnusableHash.unless(
                    cost.memoryKib() <= MAX_MEMORY_KIB
                            && cost.lanes() <= 16
                            && (long) cost.memoryKib() * cost.passes() <= 8L * MAX_MEMORY_KIB,
                    "costs more than Argon2 may: 128 MiB, 16 lanes, and 1 GiB over all passes");
            UnusableHash.unless(cost.memoryKib() >= 8 * cost.lanes(), "has less memory than Argon2 needs");
        }

        @Override
        public int memoryKib() {
            return cost.memoryKib();
        }

        @Override
        public boolean matches(byte[] password) {
            return MessageDigest.isEqual(hash, Argon2id.deriveInJava(type, version, password, salt, cost, hash.length));
        }
    }

    record Pbkdf2(Supplier<Digest> digest, int iterations, byte[] salt, byte[] hash) implements HashScheme {
        public Pbkdf2 {
            UnusableHash.unless(iterations <= 2_000_000, "costs more than PBKDF2 may: 2,000,000 iterations");
        }

        /**
         * RFC 8018 §5.2: only the first block is compared. Each further block costs as much again and adds no
         * assurance.
         */
        @Override
        public boolean matches(byte[] password) {
            int length = Math.min(hash.length, digest.get().getDigestSize());
            PKCS5S2ParametersGenerator generator = new PKCS5S2ParametersGenerator(digest.get());
            generator.init(password, salt, iterations);
            KeyParameter derived = (KeyParameter) generator.generateDerivedParameters(length * Byte.SIZE);
            return MessageDigest.isEqual(Arrays.copyOf(hash, length), derived.getKey());
        }
    }

    record Scrypt(int logCost, int blockSize, int lanes, byte[] salt, byte[] hash) implements HashScheme {
        public Scrypt {
            double memoryKib = Math.scalb(blockSize / 8.0, logCost);
            UnusableHash.unless(
                    memoryKib <= MAX_MEMORY_KIB
                            && blockSize <= 64
                            && lanes <= 16
                            && memoryKib * lanes <= 4.0 * MAX_MEMORY_KIB,
                    "costs more than scrypt may: 128 MiB, blocks of 64, 16 lanes, and 512 MiB over all lanes");
            // RFC 7914 §2
            UnusableHash.unless(logCost < 16 * blockSize, "has a cost that scrypt does not allow at its block size");
        }

        @Override
        public int memoryKib() {
            return (blockSize << logCost) / 8;
        }

        @Override
        public boolean matches(byte[] password) {
            return MessageDigest.isEqual(hash, derive(password, hash.length));
        }

        private byte[] derive(byte[] password, int length) {
            return SCrypt.generate(password, salt, 1 << logCost, blockSize, lanes, length);
        }
    }

    /** Firebase's variant: the scrypt key encrypts the project's signer key with AES-256-CTR, from a zero counter. */
    record FirebaseScrypt(Scrypt scrypt, byte[] signerKey) implements HashScheme {
        public FirebaseScrypt {
            UnusableHash.unless(scrypt.hash.length == signerKey.length, "is not as long as the project's signer key");
        }

        @Override
        public int memoryKib() {
            return scrypt.memoryKib();
        }

        @Override
        public boolean matches(byte[] password) {
            StreamCipher cipher = SICBlockCipher.newInstance(AESEngine.newInstance());
            cipher.init(true, new ParametersWithIV(new KeyParameter(scrypt.derive(password, 32)), new byte[16]));
            byte[] derived = new byte[signerKey.length];
            cipher.processBytes(signerKey, 0, signerKey.length, derived, 0);
            return MessageDigest.isEqual(scrypt.hash, derived);
        }
    }

    /** Another scheme, for a system that changes the password before it hashes it. */
    record Prepared(UnaryOperator<byte[]> prepare, HashScheme scheme) implements HashScheme {
        @Override
        public int memoryKib() {
            return scheme.memoryKib();
        }

        @Override
        public boolean matches(byte[] password) {
            return scheme.matches(prepare.apply(password));
        }
    }

    /** One pass of a digest over the password and then the salt. */
    record SaltedDigest(Supplier<Digest> digest, byte[] salt, byte[] hash) implements HashScheme {
        public SaltedDigest {
            requireLength(digest, hash);
        }

        @Override
        public boolean matches(byte[] password) {
            Digest running = digest.get();
            running.update(password, 0, password.length);
            running.update(salt, 0, salt.length);
            byte[] derived = new byte[hash.length];
            running.doFinal(derived, 0);
            return MessageDigest.isEqual(hash, derived);
        }
    }

    record Hmac(Supplier<Digest> digest, byte[] key, byte[] hash) implements HashScheme {
        public Hmac {
            requireLength(digest, hash);
        }

        @Override
        public boolean matches(byte[] password) {
            HMac mac = new HMac(digest.get());
            mac.init(new KeyParameter(key));
            mac.update(password, 0, password.length);
            byte[] derived = new byte[hash.length];
            mac.doFinal(derived, 0);
            return MessageDigest.isEqual(hash, derived);
        }
    }

    private static void requireLength(Supplier<Digest> digest, byte[] hash) {
        UnusableHash.unless(hash.length == digest.get().getDigestSize(), "has the wrong length for its digest");
    }
}
