package org.capsim.api.board;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * Builds a board cluster by cluster; CPUs are numbered in that order.
 *
 * <pre>{@code
 * Platform board = Platform.builder("tiny")
 *         .cluster(2, little -> little.capacityDmipsMhz(512).point(500_000, 40_000).point(1_000_000, 120_000))
 *         .cluster(2, big -> big.capacityDmipsMhz(1024).point(1_000_000, 400_000).point(2_000_000, 1_500_000))
 *         .build();
 * }</pre>
 */
public final class PlatformBuilder {
    private final String name;
    private final List<Cluster> clusters = new ArrayList<>();
    private String architecture = "arm64";
    private String provenance = "Built in code.";
    private int smtSpeedPercent = Platform.DEFAULT_SMT_SPEED_PERCENT;
    private boolean sharedCache;

    PlatformBuilder(String name) {
        this.name = name;
    }

    /** Names the board's architecture. */
    public PlatformBuilder architecture(String architecture) {
        this.architecture = architecture;
        return this;
    }

    /** Says where the numbers come from. */
    public PlatformBuilder provenance(String provenance) {
        this.provenance = provenance;
        return this;
    }

    /** Sets the share of its speed that a thread keeps while a sibling is busy. */
    public PlatformBuilder smtSpeedPercent(int percent) {
        smtSpeedPercent = percent;
        return this;
    }

    /** Puts all clusters behind one last-level cache, as DynamIQ does. Otherwise each has its own. */
    public PlatformBuilder sharedCache() {
        sharedCache = true;
        return this;
    }

    /** Adds equal cores that share a clock. */
    public PlatformBuilder cluster(int cores, Consumer<Cluster> details) {
        Cluster cluster = new Cluster(count("cores", cores));
        details.accept(cluster);
        clusters.add(cluster);
        return this;
    }

    /**
     * Returns the board.
     *
     * @throws InputException if a number is out of range
     */
    public Platform build() {
        List<BoardCpu> cpus = new ArrayList<>();
        List<FrequencyDomain> domains = new ArrayList<>();
        int core = 0;
        for (int index = 0; index < clusters.size(); index++) {
            Cluster cluster = clusters.get(index);
            CpuSet members = CpuSet.range(cpus.size(), cpus.size() + cluster.cores * cluster.threads - 1);
            for (int i = 0; i < members.size(); i++) {
                CpuPlace place = new CpuPlace(0, index, core + i / cluster.threads, sharedCache ? 0 : index);
                cpus.add(new BoardCpu(place, cluster.capacityDmipsMhz, cluster.workPerMhz, cluster.x86)
                        .withIdleStates(cluster.idleStates));
            }
            core += cluster.cores;
            if (!cluster.points.isEmpty()) {
                domains.add(new FrequencyDomain(members, cluster.points, 0, cluster.transitionLatencyNs));
            }
        }
        return new Platform(name, architecture, provenance, cpus, domains, smtSpeedPercent, List.of());
    }

    private static int count(String what, int count) {
        if (count < 1 || count > CpuSet.MAX_CPUS) {
            throw new InputException("a cluster cannot have " + count + " " + what + "; give 1 to " + CpuSet.MAX_CPUS);
        }
        return count;
    }

    /** The details of one cluster. Without any operating point its clock is fixed. */
    public static final class Cluster {
        private final int cores;
        private final List<OperatingPoint> points = new ArrayList<>();
        private List<IdleState> idleStates = List.of();
        private OptionalInt transitionLatencyNs = OptionalInt.empty();
        private int threads = 1;
        private OptionalInt capacityDmipsMhz = OptionalInt.empty();
        private OptionalInt workPerMhz = OptionalInt.empty();
        private X86Figures x86 = X86Figures.NONE;

        private Cluster(int cores) {
            this.cores = cores;
        }

        /** Sets the SMT threads of each core, which get consecutive numbers. */
        public Cluster threads(int threads) {
            this.threads = count("threads", threads);
            return this;
        }

        /** Sets the work for each MHz that the kernel is told. */
        public Cluster capacityDmipsMhz(int work) {
            capacityDmipsMhz = OptionalInt.of(work);
            return this;
        }

        /** Sets the work that is really done for each MHz, where the kernel is told otherwise. */
        public Cluster workPerMhz(int work) {
            workPerMhz = OptionalInt.of(work);
            return this;
        }

        /** Sets what the CPUs report as x86 CPUs. */
        public Cluster x86(X86Figures figures) {
            x86 = figures;
            return this;
        }

        /** Sets the idle states, shallowest first and starting with one such as {@link IdleState#WFI}. */
        public Cluster idleStates(IdleState... states) {
            idleStates = List.of(states);
            return this;
        }

        /** Sets how long a change of frequency takes. */
        public Cluster transitionLatencyNs(int nanos) {
            transitionLatencyNs = OptionalInt.of(nanos);
            return this;
        }

        /** Adds an operating point with the power of one busy CPU. */
        public Cluster point(int khz, long microwatts) {
            points.add(new OperatingPoint(khz, microwatts));
            return this;
        }

        /** Adds operating points of unknown power. */
        public Cluster frequencies(int... khz) {
            for (int each : khz) {
                point(each, 0);
            }
            return this;
        }
    }
}
