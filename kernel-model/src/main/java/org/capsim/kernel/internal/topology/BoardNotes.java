package org.capsim.kernel.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;

/** Finds what a board leaves out or probably gets wrong, whatever it was read from. */
final class BoardNotes {
    /** No CPU runs Linux this slowly, so such a figure is probably in MHz. */
    private static final int IMPLAUSIBLE_TOP_KHZ = 10_000;

    /** No CPU draws this little at its top frequency, so such a figure is probably in milliwatts. */
    private static final long IMPLAUSIBLE_TOP_MICROWATTS = 5_000;

    private final Platform board;
    private final List<CpuTopology> cpus;
    private final List<String> notes;

    private BoardNotes(Platform board, List<CpuTopology> cpus) {
        this.board = board;
        this.cpus = cpus;
        notes = new ArrayList<>(board.notes());
    }

    static List<String> of(Platform board, List<CpuTopology> cpus, List<FrequencyPolicy> policies) {
        BoardNotes found = new BoardNotes(board, cpus);
        found.capacities();
        found.frequencies();
        found.power();
        for (int i = 0; i < policies.size(); i++) {
            found.domain(board.frequencyDomains().get(i), policies.get(i));
        }
        policies.forEach(policy -> found.neverCheaper(policy, policies));
        return found.notes;
    }

    private void capacities() {
        CpuSet unrated = where(cpu -> board.cpus().get(cpu).capacityDmipsMhz().isEmpty());
        boolean allEqual =
                where(cpu -> cpus.get(cpu).capacity() != cpus.get(0).capacity()).isEmpty();
        boolean reportsPerf = board.cpus().get(0).x86().highestPerf() > 0;
        List<String> coreTypes = board.cpus().stream()
                .flatMap(cpu -> cpu.coreType().stream())
                .distinct()
                .toList();
        long tops = board.frequencyDomains().stream()
                .mapToInt(FrequencyDomain::maxKhz)
                .distinct()
                .count();
        if (!unrated.isEmpty() && !unrated.equals(board.allCpus())) {
            notes.add("capacity-dmips-mhz is missing on " + unrated.inWords()
                    + ", so Linux ignores it on all CPUs; give it for every one");
        } else if (allEqual && coreTypes.size() > 1) {
            notes.add("the cores are of different types (" + String.join(", ", coreTypes)
                    + "), yet Linux takes them as equal;" + (unrated.isEmpty() ? " check their" : " give every CPU its")
                    + " capacity-dmips-mhz");
        } else if (!unrated.isEmpty() && allEqual && tops > 1 && !reportsPerf) {
            notes.add("the CPUs differ in top frequency but have no capacity-dmips-mhz, so Linux takes them as equal;"
                    + " give it for every CPU");
        }
        CpuSet misjudged = where(cpu -> cpus.get(cpu).speed() != cpus.get(cpu).capacity());
        if (!misjudged.isEmpty()) {
            notes.add(
                    "the real speed of " + misjudged.inWords() + " differs from the capacity that the kernel believes");
        }
    }

    private void frequencies() {
        CpuSet unclocked = board.unclockedCpus();
        if (unclocked.isEmpty()) {
            return;
        }
        boolean rated =
                board.cpus().stream().allMatch(cpu -> cpu.capacityDmipsMhz().isPresent());
        notes.add("the board gives no frequencies for " + unclocked.inWords()
                + ", so the clock is fixed and energy unknown"
                + (rated ? ", and all capacities come from capacity-dmips-mhz alone" : ""));
    }

    private void power() {
        CpuSet unknown = board.frequencyDomains().stream()
                .filter(domain -> !domain.hasPower())
                .map(FrequencyDomain::cpus)
                .reduce(CpuSet.EMPTY, CpuSet::or);
        if (!unknown.isEmpty()) {
            notes.add("the board gives no power for " + unknown.inWords() + ", so energy is unknown");
        }
    }

    private void domain(FrequencyDomain domain, FrequencyPolicy policy) {
        List<OperatingPoint> points = domain.points();
        String owner = "the frequency domain of " + domain.cpus().inWords();
        if (domain.maxKhz() < IMPLAUSIBLE_TOP_KHZ) {
            notes.add(owner + " reaches only " + domain.maxKhz() + " kHz; check that the frequencies are in kHz");
        }
        if (!domain.hasPower()) {
            return;
        }
        if (!policy.hasEnergyModel()) {
            notes.add(owner + " mixes capacities, so Linux refuses its energy model");
        }
        long topPower = points.get(points.size() - 1).microwatts();
        if (topPower < IMPLAUSIBLE_TOP_MICROWATTS) {
            notes.add(owner + " draws only " + topPower + " microwatts at the top; check the unit of the power");
        }
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).microwatts() < points.get(i - 1).microwatts()) {
                notes.add(owner + " draws less power at " + points.get(i).khz() + " kHz than at "
                        + points.get(i - 1).khz() + " kHz; check those figures");
                return;
            }
        }
    }

    /** EAS then takes a small CPU only when the larger ones are full. */
    private void neverCheaper(FrequencyPolicy small, List<FrequencyPolicy> policies) {
        policies.stream()
                .filter(large -> small.hasEnergyModel()
                        && large.hasEnergyModel()
                        && topPerformance(large) > topPerformance(small))
                .filter(large -> small.states().stream()
                        .allMatch(state ->
                                leastCost(large, state.performance()) <= leastCost(small, state.performance())))
                .findFirst()
                .ifPresent(large ->
                        notes.add("work never costs less on " + small.cpus().inWords() + " than on the larger "
                                + large.cpus().inWords() + " (at best " + leastCost(small, 0) + " against "
                                + leastCost(large, 0)
                                + "), so EAS uses the smaller only when the larger must speed up or are full"));
    }

    private static int topPerformance(FrequencyPolicy policy) {
        return policy.states().get(policy.states().size() - 1).performance();
    }

    private static long leastCost(FrequencyPolicy policy, int performance) {
        return policy.states().stream()
                .filter(state -> state.performance() >= performance)
                .mapToLong(FrequencyPolicy.State::cost)
                .min()
                .orElseThrow();
    }

    private CpuSet where(IntPredicate test) {
        return CpuSet.of(board.allCpus().stream().filter(test).toArray());
    }
}
