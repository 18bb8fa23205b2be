package org.capsim.testkit;

import org.capsim.api.board.Platform;
import org.capsim.api.board.PlatformBuilder;

/** Small boards with round, illustrative numbers. */
public final class Boards {
    /** One CPU that runs at 500 or 1000 MHz. */
    public static final Platform SINGLE = Platform.builder("single")
            .cluster(1, cpu -> cpu.frequencies(500_000, 1_000_000))
            .build();

    /** Four equal CPUs with a fixed clock. */
    public static final Platform SYMMETRIC =
            Platform.builder("symmetric").cluster(4, cpus -> {}).build();

    /** CPUs 0 and 1 of capacity 512 and CPUs 2 and 3 of 1024, at 250, 500 or 1000 MHz, with an energy model. */
    public static final Platform BIG_LITTLE = Platform.builder("big-little")
            .cluster(2, little -> points(little.capacityDmipsMhz(512), 100_000))
            .cluster(2, big -> points(big.capacityDmipsMhz(1024), 600_000))
            .build();

    private Boards() {}

    private static void points(PlatformBuilder.Cluster cluster, long topMicrowatts) {
        cluster.point(250_000, topMicrowatts / 10)
                .point(500_000, topMicrowatts / 4)
                .point(1_000_000, topMicrowatts);
    }
}
