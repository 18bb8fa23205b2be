package org.capsim.formats.fuzz;

import org.capsim.formats.internal.devicetree.DeviceTreeReader;

/** Reads any bytes as a flattened device tree. {@code dtc -O dts} shows what the first inputs hold. */
public final class DeviceTreeFuzzer {
    private DeviceTreeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        BoardOracle.check(() -> DeviceTreeReader.read(input, "board", BoardOracle.SOURCE));
    }
}
