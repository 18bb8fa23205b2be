package org.capsim.formats.fuzz;

import java.util.Optional;
import org.capsim.formats.internal.devicetree.TreeImage;

/** Reads any bytes as a flattened device tree. {@code dtc -O dts} shows what the first inputs hold. */
public final class DeviceTreeFuzzer {
    private DeviceTreeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        BoardOracle.check(() -> TreeImage.read(input, Optional.empty(), "board", BoardOracle.SOURCE));
    }
}
