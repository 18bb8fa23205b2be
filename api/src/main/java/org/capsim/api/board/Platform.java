package org.capsim.api.board;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * A board: what its firmware tells the kernel and, where that differs, how fast it really is. Read one from a file,
 * or start from {@link #builder}.
 *
 * @param name the name shown in results
 * @param architecture the name of the architecture that runs on it unless the settings pick another
 * @param provenance where the numbers come from, or that they are illustrative
 * @param cpus the CPUs, by number
 * @param frequencyDomains the clocks, by first CPU; a CPU in none has a fixed clock of unknown frequency
 * @param smtSpeedPercent the share of its speed that a thread keeps while a sibling on its core is busy
 * @param notes what the source left out or probably got wrong
 * @param compatible the names of the board and its chip, as the root of a device tree gives them
 * @param oppTables the tables whose points depend on the chip's revision, kept for {@link #withRevision}
 * @param thermalZones the zones that cool CPUs
 * @param firmwareClocks the CPUs that are known to share a clock whose frequencies only the firmware knows
 */
public record Platform(
        String name,
        String architecture,
        String provenance,
        List<BoardCpu> cpus,
        List<FrequencyDomain> frequencyDomains,
        int smtSpeedPercent,
        List<String> notes,
        List<String> compatible,
        List<OppTable> oppTables,
        List<ThermalZone> thermalZones,
        List<CpuSet> firmwareClocks) {

    /** The illustrative {@link #smtSpeedPercent} of a board that states none: two threads do 1.2 times one's work. */
    public static final int DEFAULT_SMT_SPEED_PERCENT = 60;

    /** Copies the lists and checks that the parts fit together. */
    public Platform {
        if (cpus.isEmpty() || cpus.size() > CpuSet.MAX_CPUS) {
            throw new InputException("a board cannot have " + cpus.size() + " CPUs; give 1 to " + CpuSet.MAX_CPUS);
        }
        if (smtSpeedPercent < 1 || smtSpeedPercent > 100) {
            throw new InputException("smt-speed-percent cannot be " + smtSpeedPercent + "; give 1 to 100");
        }
        cpus = List.copyOf(cpus);
        frequencyDomains = sortedAndChecked(frequencyDomains, CpuSet.range(0, cpus.size() - 1));
        notes = List.copyOf(notes);
        compatible = List.copyOf(compatible);
        oppTables = List.copyOf(oppTables);
        thermalZones = List.copyOf(thermalZones);
        firmwareClocks = List.copyOf(firmwareClocks);
        for (CpuSet clock : firmwareClocks) {
            checkExist(clock, CpuSet.range(0, cpus.size() - 1));
        }
        for (ThermalZone zone : thermalZones) {
            checkCooled(zone, cpus.size());
        }
        for (OppTable table : oppTables) {
            checkExist(table.cpus(), CpuSet.range(0, cpus.size() - 1));
        }
    }

    /** Describes a board without thermal zones. */
    public Platform(
            String name,
            String architecture,
            String provenance,
            List<BoardCpu> cpus,
            List<FrequencyDomain> frequencyDomains,
            int smtSpeedPercent,
            List<String> notes,
            List<String> compatible,
            List<OppTable> oppTables) {
        this(
                name,
                architecture,
                provenance,
                cpus,
                frequencyDomains,
                smtSpeedPercent,
                notes,
                compatible,
                oppTables,
                List.of(),
                List.of());
    }

    /** Describes a board that names no chip. */
    public Platform(
            String name,
            String architecture,
            String provenance,
            List<BoardCpu> cpus,
            List<FrequencyDomain> frequencyDomains,
            int smtSpeedPercent,
            List<String> notes) {
        this(name, architecture, provenance, cpus, frequencyDomains, smtSpeedPercent, notes, List.of(), List.of());
    }

    private static void checkCooled(ThermalZone zone, int cpuCount) {
        if (zone.trips().stream()
                .flatMap(trip -> trip.cooling().stream())
                .anyMatch(cooling -> cooling.cpu() >= cpuCount)) {
            throw new InputException(
                    "a thermal zone cools a CPU that the board lacks; use CPUs 0 to " + (cpuCount - 1));
        }
    }

    private static void checkExist(CpuSet named, CpuSet all) {
        if (!all.containsAll(named)) {
            throw new InputException(
                    "a frequency domain names CPU " + named.without(all) + ", which the board lacks; use CPUs " + all);
        }
    }

    private static List<FrequencyDomain> sortedAndChecked(List<FrequencyDomain> domains, CpuSet all) {
        boolean[] clocked = new boolean[all.size()];
        for (FrequencyDomain domain : domains) {
            checkExist(domain.cpus(), all);
            for (int i = 0; i < domain.cpus().size(); i++) {
                int cpu = domain.cpus().get(i);
                if (clocked[cpu]) {
                    throw new InputException("CPU " + cpu + " is in two frequency domains; keep it in one");
                }
                clocked[cpu] = true;
            }
        }
        List<FrequencyDomain> sorted = new ArrayList<>(domains);
        sorted.sort(Comparator.comparingInt(domain -> domain.cpus().get(0)));
        return List.copyOf(sorted);
    }

    /** Starts an arm64 board without CPUs. */
    public static PlatformBuilder builder(String name) {
        return new PlatformBuilder(name);
    }

    /** Returns the numbers of all CPUs. */
    public CpuSet allCpus() {
        return CpuSet.range(0, cpus.size() - 1);
    }

    /** Returns the CPU's frequency domain, or empty if its clock is fixed. */
    public Optional<FrequencyDomain> frequencyDomain(int cpu) {
        for (FrequencyDomain domain : frequencyDomains) {
            if (domain.cpus().contains(cpu)) {
                return Optional.of(domain);
            }
        }
        return Optional.empty();
    }

    /** Returns the CPUs that are in no frequency domain. */
    public CpuSet unclockedCpus() {
        CpuSet rest = allCpus();
        for (FrequencyDomain domain : frequencyDomains) {
            rest = rest.without(domain.cpus());
        }
        return rest;
    }

    /** Whether any core has more than one thread. */
    public boolean hasSmt() {
        return cpus.stream().mapToInt(cpu -> cpu.place().core()).distinct().count() < cpus.size();
    }

    /**
     * Whether it is a hybrid x86 part whose CPUs all report their highest performance. Only then does that level measure
     * speed; on other parts it just ranks cores of one design.
     */
    public boolean isRatedHybrid() {
        return cpus.stream().allMatch(cpu -> cpu.x86().highestPerf() > 0)
                && cpus.stream()
                                .map(cpu -> cpu.x86().efficiencyCore())
                                .distinct()
                                .count()
                        > 1;
    }

    /**
     * Returns this board with one number changed, for the given CPUs or the frequency domains that they are in.
     *
     * @throws InputException if the board lacks the CPUs or the number, or the value is out of range
     */
    public Platform with(BoardNumber number, CpuSet which, int value) {
        if (which.isEmpty() || !allCpus().containsAll(which)) {
            throw new InputException(
                    "cannot set " + number.key() + " for CPUs '" + which + "'; " + name + " has CPUs " + allCpus());
        }
        return number.change(this, which, value);
    }

    /** Replaces the CPUs. */
    public Platform withCpus(List<BoardCpu> others) {
        return new Platform(
                name,
                architecture,
                provenance,
                others,
                frequencyDomains,
                smtSpeedPercent,
                notes,
                compatible,
                oppTables,
                thermalZones,
                firmwareClocks);
    }

    /** Adds a frequency domain, in place of any that has one of its CPUs. */
    public Platform withFrequencyDomain(FrequencyDomain domain) {
        List<FrequencyDomain> domains = new ArrayList<>(frequencyDomains);
        domains.removeIf(other -> other.cpus().intersects(domain.cpus()));
        domains.add(domain);
        return withDomains(domains);
    }

    private Platform withDomains(List<FrequencyDomain> domains) {
        return new Platform(
                name,
                architecture,
                provenance,
                cpus,
                domains,
                smtSpeedPercent,
                notes,
                compatible,
                oppTables,
                thermalZones,
                firmwareClocks);
    }

    /** Changes each frequency domain that has one of the given CPUs. */
    public Platform withFrequencyDomains(CpuSet which, UnaryOperator<FrequencyDomain> change) {
        return withDomains(frequencyDomains.stream()
                .map(domain -> domain.cpus().intersects(which) ? change.apply(domain) : domain)
                .toList());
    }

    /** Replaces the thermal zones. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Platform withThermalZones(List<ThermalZone> zones) {
        return new Platform(
                name,
                architecture,
                provenance,
                cpus,
                frequencyDomains,
                smtSpeedPercent,
                notes,
                compatible,
                oppTables,
                zones,
                firmwareClocks);
    }

    /** Gives the same points to those of some CPUs that have none. They share one clock, unless {@link #firmwareClocks} parts them. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Platform withNewClocks(CpuSet which, List<OperatingPoint> points) {
        Platform board = this;
        for (CpuSet clock :
                Stream.concat(firmwareClocks.stream(), Stream.of(which)).toList()) {
            CpuSet sharing = clock.and(which).and(board.unclockedCpus());
            board = sharing.isEmpty() ? board : board.withFrequencyDomain(new FrequencyDomain(sharing, points));
        }
        return board;
    }

    /** Adds a note. */
    public Platform withNote(String note) {
        List<String> all = new ArrayList<>(notes);
        all.add(note);
        return new Platform(
                name,
                architecture,
                provenance,
                cpus,
                frequencyDomains,
                smtSpeedPercent,
                all,
                compatible,
                oppTables,
                thermalZones,
                firmwareClocks);
    }

    /**
     * Returns this board with the operating points of one revision of its chip.
     *
     * @param masks a bit mask for each level of {@code opp-supported-hw}
     * @throws InputException if no point depends on the revision, or this one leaves a clock without any
     */
    public Platform withRevision(List<Integer> masks) {
        if (oppTables.isEmpty()) {
            throw new InputException("no operating point of " + name + " has opp-supported-hw; leave the revision out");
        }
        List<OppTable> tables = oppTables.stream()
                .map(table -> new OppTable(table.cpus(), table.entries(), table.transitionLatencyNs(), masks))
                .toList();
        Platform board = new Platform(
                name,
                architecture,
                provenance,
                cpus,
                frequencyDomains,
                smtSpeedPercent,
                notes,
                compatible,
                tables,
                thermalZones,
                firmwareClocks);
        for (OppTable table : tables) {
            board = board.withFrequencyDomain(table.domain(
                            cpus.get(table.cpus().get(0)).dynamicPowerCoefficient())
                    .orElseThrow(() -> new InputException("no operating point of "
                            + table.cpus().inWords()
                            + " supports that revision; give one mask for each level of their opp-supported-hw")));
        }
        return board;
    }

    Platform withSmtSpeedPercent(int percent) {
        return new Platform(
                name,
                architecture,
                provenance,
                cpus,
                frequencyDomains,
                percent,
                notes,
                compatible,
                oppTables,
                thermalZones,
                firmwareClocks);
    }
}
