package org.capsim.kernel.internal.core;

import java.util.List;
import java.util.SplittableRandom;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.kernel.internal.hardware.Hardware;
import org.capsim.kernel.internal.time.NextEventTimes;
import org.capsim.kernel.internal.time.SimTime;

/**
 * What exists before the kernel boots.
 *
 * @param interruptShare the share of every CPU's time that interrupts take, on the 1024 scale
 */
public record BootEnvironment(
        Settings settings,
        SimTime time,
        NextEventTimes eventTimes,
        Hardware hardware,
        int interruptShare,
        SplittableRandom random) {

    private static final Option<Long> HZ =
            Option.number("hz", 250, 24, 10_000, "Scheduler ticks a second.").inLinux("CONFIG_HZ");

    public static final List<Option<?>> OPTIONS = List.of(HZ, Tunables.IRQ_LOAD);

    public static BootEnvironment of(int cpus, Settings settings, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long hz = settings.get(HZ);
        long tickNs = (1_000_000_000 + hz / 2) / hz;
        int interruptShare = (int) (settings.get(Tunables.IRQ_LOAD) * Capacity.SCALE / 100);
        SimTime time = new SimTime(tickNs, 1 + random.nextLong(tickNs), interruptShare);
        NextEventTimes eventTimes = new NextEventTimes(cpus);
        return new BootEnvironment(
                settings, time, eventTimes, new Hardware(cpus, time, eventTimes), interruptShare, random);
    }
}
