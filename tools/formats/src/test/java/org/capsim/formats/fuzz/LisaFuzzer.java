package org.capsim.formats.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.capsim.formats.internal.lisa.LisaReader;

/** Reads any text as LISA's platform-info. */
public final class LisaFuzzer {
    private LisaFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        if (LisaReader.recognises(text)) {
            BoardOracle.check(() -> LisaReader.read(text, "board", BoardOracle.SOURCE));
        }
    }
}
