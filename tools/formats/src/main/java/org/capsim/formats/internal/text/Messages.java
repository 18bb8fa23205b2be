package org.capsim.formats.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import org.capsim.api.CpuSet;

/** Keeps messages to one short line, whatever text from a file or from the system goes into them. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;

    private Messages() {}

    /** Returns a user's text in quotes, on one line, and cut short if it is long. */
    public static String quote(String text) {
        return "'" + oneLine(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Returns a time to the millisecond, as in {@code 1.500 s}. */
    public static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).setScale(3, RoundingMode.HALF_UP) + " s";
    }

    /** Returns the CPUs as the subject of a sentence, which goes on in the singular or the plural. */
    public static String cpus(CpuSet cpus, String singular, String plural) {
        return cpus.inWords() + (cpus.size() == 1 ? singular : plural);
    }

    /** Returns {@code its} for one CPU, and else {@code their}. */
    public static String their(CpuSet cpus) {
        return cpus.size() == 1 ? "its" : "their";
    }

    /** Spells out line breaks and other control characters. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                line.append("\\n");
            } else if (isControl(c)) {
                line.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                line.append(c);
            }
        }
        return line.toString();
    }

    /** Whether some program or terminal would act on the character instead of showing it. */
    private static boolean isControl(int c) {
        return Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
    }

    /** Returns why a file operation failed, without the path that Java puts in its place. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
        return reason == null ? "input/output error" : oneLine(reason);
    }
}
