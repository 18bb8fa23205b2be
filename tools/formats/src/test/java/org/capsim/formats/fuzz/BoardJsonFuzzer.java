package org.capsim.formats.fuzz;

import org.capsim.formats.Platforms;
import org.capsim.formats.internal.text.Text;

/** Reads any bytes as a board file. */
public final class BoardJsonFuzzer {
    private BoardJsonFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        BoardOracle.check(() -> Platforms.parse(Text.decode(input, BoardOracle.SOURCE), BoardOracle.SOURCE));
    }
}
