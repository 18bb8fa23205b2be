package org.capsim.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.UUID;

/** Makes file names out of users' text. */
public final class FileNames {
    /** Leaves room for an extension within the 255 bytes that file systems allow. */
    private static final int LONGEST = 200;

    private FileNames() {}

    /**
     * Returns a name that stays in its folder and means nothing to a shell. Every byte other than an ASCII letter, a
     * digit or one of {@code _-.+} becomes {@code %XX}, as does a leading dot or dash, so different texts get different
     * names, in any locale. A very long name ends in a digest of the whole.
     */
    public static String safe(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        StringBuilder name = new StringBuilder();
        for (byte b : bytes) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || b == '_' || b == '+');
            if (plain || (!name.isEmpty() && (b == '.' || b == '-'))) {
                name.append((char) b);
            } else {
                name.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        if (name.length() > LONGEST) {
            String digest = "~" + UUID.nameUUIDFromBytes(bytes);
            return name.substring(0, LONGEST - digest.length()) + digest;
        }
        return name.isEmpty() ? "%" : name.toString();
    }
}
