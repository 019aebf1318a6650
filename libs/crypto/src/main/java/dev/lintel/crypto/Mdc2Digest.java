package dev.lintel.crypto;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.bouncycastle.crypto.ExtendedDigest;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** MDC-2 over DES, padded with zeros as OpenSSL does. Auth0 allows it in PBKDF2, and Bouncy Castle lacks it. */
final class Mdc2Digest implements ExtendedDigest {
    private static final int BLOCK = 8;
    private static final long LEFT_HALF = 0xFFFFFFFF00000000L;

    private final DESEngine des = new DESEngine();
    private final ByteArrayOutputStream input = new ByteArrayOutputStream();

    /** The digest is longer than its block, so OpenSSL's HMAC uses only the first block of a long key's digest. */
    static byte[] hmacKey(byte[] key) {
        if (key.length <= BLOCK) {
            return key;
        }
        Mdc2Digest digest = new Mdc2Digest();
        byte[] hashed = new byte[digest.getDigestSize()];
        digest.update(key, 0, key.length);
        digest.doFinal(hashed, 0);
        return Arrays.copyOf(hashed, BLOCK);
    }

    @Override
    public String getAlgorithmName() {
        return "MDC2";
    }

    @Override
    public int getDigestSize() {
        return 2 * BLOCK;
    }

    @Override
    public int getByteLength() {
        return BLOCK;
    }

    @Override
    public void update(byte in) {
        input.write(in);
    }

    @Override
    public void update(byte[] in, int offset, int length) {
        input.write(in, offset, length);
    }

    @Override
    public int doFinal(byte[] out, int offset) {
        byte[] padded = Arrays.copyOf(input.toByteArray(), Math.ceilDiv(input.size(), BLOCK) * BLOCK);
        long first = 0x5252525252525252L;
        long second = 0x2525252525252525L;
        for (int at = 0; at < padded.length; at += BLOCK) {
            long a = compress(first, 0x40, padded, at);
            long b = compress(second, 0x20, padded, at);
            first = (a & LEFT_HALF) | (b & ~LEFT_HALF);
            second = (b & LEFT_HALF) | (a & ~LEFT_HALF);
        }
        Pack.longToBigEndian(first, out, offset);
        Pack.longToBigEndian(second, out, offset + BLOCK);
        reset();
        return getDigestSize();
    }

    @Override
    public void reset() {
        input.reset();
    }

    private long compress(long state, int keyBits, byte[] blocks, int at) {
        byte[] key = Pack.longToBigEndian(state);
        key[0] = (byte) ((key[0] & 0x9F) | keyBits);
        byte[] encrypted = new byte[BLOCK];
        des.init(true, new KeyParameter(key));
        des.processBlock(blocks, at, encrypted, 0);
        return Pack.bigEndianToLong(encrypted, 0) ^ Pack.bigEndianToLong(blocks, at);
    }
}
