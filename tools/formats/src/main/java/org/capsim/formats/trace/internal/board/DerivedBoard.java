package org.capsim.formats.trace.internal.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.capsim.formats.trace.internal.recording.Recording;

/** Makes a board from the CPUs, clocks and frequencies that a trace shows. Each assumption goes into its notes. */
public final class DerivedBoard {
    /** An in-order core does about half of an out-of-order core's work in a cycle. */
    private static final int LITTLE_WORK_PER_MHZ = 512;

    /** With more clocks than this, each core has its own, and they say nothing of the kinds of core. */
    private static final int MOST_CLUSTERS = 5;

    /** Some drivers report any frequency that the hardware picked. */
    private static final int MOST_POINTS = 64;

    // Typical values of dynamic-power-coefficient, and of the voltage at no frequency and at the top one.
    private static final int LITTLE_MICROWATTS_PER_MHZ = 100;
    private static final int BIG_MICROWATTS_PER_MHZ = 450;
    private static final double LEAST_VOLTS = 0.6;
    private static final double TOP_VOLTS = 1.0;

    private final TracedSystem system;
    private final List<ClockDomain> clocks;
    private final List<String> notes = new ArrayList<>();

    private DerivedBoard(Recording recording) {
        system = recording.system();
        clocks = ClockDomain.allOf(recording);
    }

    /**
     * Returns the board.
     *
     * @param energyAware whether the traced kernel is known to run EAS wherever the CPUs differ
     */
    public static Platform of(Recording recording, String name, boolean energyAware) {
        return new DerivedBoard(recording).build(name, energyAware);
    }

    private Platform build(String name, boolean energyAware) {
        noteFrequencies();
        int[] workPerMhz = workPerMhz();
        int most = Arrays.stream(workPerMhz).max().orElseThrow();
        boolean asymmetric = Arrays.stream(workPerMhz).anyMatch(work -> work < most);
        boolean withPower = energyAware && asymmetric && clocks.stream().allMatch(clock -> clock.topKhz() > 0);
        notes.add(
                withPower
                        ? "a trace holds no power figures, so typical ones are assumed to let EAS run as it did; trust only ratios of energy"
                        : "a trace holds no power figures, so energy is unknown and EAS is off");
        Map<Integer, BoardCpu> cpus = new TreeMap<>();
        List<FrequencyDomain> domains = new ArrayList<>();
        for (int index = 0; index < clocks.size(); index++) {
            ClockDomain clock = clocks.get(index);
            int cluster = clocks.size() > MOST_CLUSTERS ? 0 : index;
            OptionalInt work = asymmetric ? OptionalInt.of(workPerMhz[index]) : OptionalInt.empty();
            clock.cpus().stream()
                    .forEach(cpu -> cpus.put(
                            cpu,
                            new BoardCpu(
                                    new CpuPlace(0, cluster, cpu, 0), work, OptionalInt.empty(), X86Figures.NONE)));
            int coefficient = 3 * workPerMhz[index] < 2 * most ? LITTLE_MICROWATTS_PER_MHZ : BIG_MICROWATTS_PER_MHZ;
            if (clock.topKhz() > 0) {
                domains.add(new FrequencyDomain(clock.cpus(), points(clock, withPower ? coefficient : 0)));
            }
        }
        notes.add("all CPUs are taken to share a cache, and none a core");
        return new Platform(
                name,
                architectureOf(system),
                "Derived from a trace; the notes say what is assumed.",
                List.copyOf(cpus.values()),
                domains,
                Platform.DEFAULT_SMT_SPEED_PERCENT,
                notes);
    }

    private void noteFrequencies() {
        CpuSet unclocked = clocks.stream()
                .filter(clock -> clock.topKhz() == 0)
                .map(ClockDomain::cpus)
                .reduce(CpuSet.EMPTY, CpuSet::or);
        if (!unclocked.isEmpty()) {
            notes.add(
                    "the trace gives no frequency for " + unclocked.inWords() + ", so the clock is taken to be fixed");
        }
        boolean listed = system.cpus.stream().anyMatch(cpu -> !cpu.frequencies().isEmpty());
        if (!listed && clocks.stream().anyMatch(clock -> clock.topKhz() > 0)) {
            notes.add("the frequencies are those seen in the trace, so each top frequency is only a lower bound");
        }
    }

    /** Returns a figure for each clock: from the capacities if the trace has them, and else by the usual layout. */
    private int[] workPerMhz() {
        boolean clocked = clocks.stream().allMatch(clock -> clock.topKhz() > 0);
        if (clocks.stream().allMatch(clock -> capacity(clock) > 0)) {
            double[] ratios = clocks.stream()
                    .mapToDouble(clock -> (double) capacity(clock) / (clocked ? clock.topKhz() : 1))
                    .toArray();
            double most = Arrays.stream(ratios).max().orElseThrow();
            return Arrays.stream(ratios)
                    .mapToInt(ratio -> (int) Math.max(Math.round(Capacity.SCALE * ratio / most), 1))
                    .toArray();
        }
        int[] work = new int[clocks.size()];
        Arrays.fill(work, Capacity.SCALE);
        if (hasLittleCluster()) {
            int little = littleCluster();
            work[little] = LITTLE_WORK_PER_MHZ;
            notes.add("the trace gives no capacities, so the cluster of "
                    + clocks.get(little).cpus().inWords()
                    + " is taken to be the little one, with half of the others' work for each MHz");
        } else if (clocks.get(0).cpus().size() > 1 || clocks.size() > 1) {
            notes.add("the trace gives no capacities, so all CPUs are taken to be alike");
        }
        return work;
    }

    /** Equal cores have equal frequencies. Where each of many has its own clock, some just never reached the top. */
    private boolean hasLittleCluster() {
        return !architectureOf(system).equals("x86")
                && clocks.size() <= MOST_CLUSTERS
                && (clocks.size() <= 2
                        || clocks.stream().anyMatch(clock -> clock.cpus().size() > 1))
                && clocks.stream().mapToInt(ClockDomain::topKhz).distinct().count() > 1;
    }

    /** Arm systems all but always boot on a little CPU, so that is the guess unless its clock is clearly the fastest. */
    private int littleCluster() {
        int slowest = IntStream.range(0, clocks.size())
                .boxed()
                .min(Comparator.comparingInt(index -> clocks.get(index).topKhz()))
                .orElseThrow();
        boolean firstIsFastest = clocks.stream()
                .skip(1)
                .allMatch(other -> other.topKhz() > 0 && clocks.get(0).topKhz() > 1.25 * other.topKhz());
        return firstIsFastest ? slowest : 0;
    }

    private int capacity(ClockDomain clock) {
        int cpu = clock.cpus().get(0);
        return cpu < system.cpus.size() ? system.cpus.get(cpu).capacity() : 0;
    }

    static String architectureOf(TracedSystem system) {
        if (system.machine.matches("x86.*|i.86")) {
            return "x86";
        }
        return system.machine.startsWith("riscv") ? "riscv" : "arm64";
    }

    private static List<OperatingPoint> points(ClockDomain clock, int microwattsPerMhz) {
        List<Integer> frequencies = List.copyOf(clock.frequencies());
        int count = Math.min(frequencies.size(), MOST_POINTS);
        List<OperatingPoint> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int khz = frequencies.get(count == 1 ? 0 : i * (frequencies.size() - 1) / (count - 1));
            double volts = LEAST_VOLTS + (TOP_VOLTS - LEAST_VOLTS) * khz / clock.topKhz();
            double microwatts = Math.ceil(microwattsPerMhz * volts * volts * khz / 1000);
            points.add(new OperatingPoint(khz, (long) Math.min(microwatts, (double) OperatingPoint.MAX_MICROWATTS)));
        }
        return points;
    }
}
