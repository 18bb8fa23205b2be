package org.capsim.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/** Prints measurements, one to a line. */
final class Figures {
    private Figures() {}

    @FormatMethod
    static void report(String subject, @FormatString String pattern, Object... values) {
        System.out.printf(Locale.ROOT, "%-40s %s%n", subject, String.format(Locale.ROOT, pattern, values));
    }
}
