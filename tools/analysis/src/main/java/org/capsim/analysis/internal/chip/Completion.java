package org.capsim.analysis.internal.chip;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.ClockCoupling;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.Printable;

/** Gives a board the figures that it lacks from another of the same chip. What the board has, it keeps. */
public final class Completion {
    private final Platform donor;
    private final List<Integer> onDonor;
    private final Set<String> taken = new LinkedHashSet<>();
    private Platform board;

    private Completion(Platform original, Platform donor, List<Integer> onDonor) {
        this.donor = donor;
        this.onDonor = onDonor;
        board = original;
        takeFrequencies();
        original.frequencyDomains().forEach(this::takePower);
        takeCpuFigures();
    }

    /**
     * Returns what a donor has to give to a board.
     *
     * @throws InputException if their CPUs do not correspond
     */
    public static Completion of(Platform board, Platform donor) {
        return new Completion(
                board,
                donor,
                CpuMatch.between(board, donor)
                        .orElseThrow(
                                () -> new InputException(
                                        Printable.line(
                                                board.name() + " cannot be completed from " + donor.name()
                                                        + ", as their CPUs differ in number, type or clocks; name a board with the same chip"))));
    }

    /** Returns the completion from the bundled board that has the same chip, if one has it and something to give. */
    public static Optional<Completion> fromBundled(Platform board) {
        return Platforms.bundledNames().stream()
                .map(Platforms::bundled)
                .filter(donor -> !donor.compatible().isEmpty()
                        && (namesTheSameChip(board, donor) || hasTheSameFrequencies(board, donor)))
                .flatMap(donor ->
                        CpuMatch.between(board, donor).map(pairs -> new Completion(board, donor, pairs)).stream())
                .filter(completion -> !completion.taken.isEmpty())
                .findFirst();
    }

    public String donorName() {
        return donor.name();
    }

    /** Returns the kinds of figure that are taken, as a list in words. */
    public String taken() {
        return String.join(", ", taken);
    }

    /** Returns the completed board, whose notes say what came from where, and what the donor says of its figures. */
    public Platform board() {
        if (taken.isEmpty()) {
            return board.withNote(
                    "nothing is taken from " + donor.name() + ", which has no figure that this board lacks");
        }
        Platform noted = board.withNote("taken from " + donor.name() + ": " + taken());
        for (String note : donor.notes()) {
            noted = noted.withNote("of " + donor.name() + ": " + note);
        }
        return noted;
    }

    private static boolean namesTheSameChip(Platform board, Platform donor) {
        return !Collections.disjoint(board.compatible(), donor.compatible());
    }

    /** For a capture, which may name no chip. One of the two may have a boost frequency more. */
    private static boolean hasTheSameFrequencies(Platform board, Platform donor) {
        return board.compatible().isEmpty()
                && board.frequencyDomains().size() > 1
                && board.frequencyDomains().stream()
                        .allMatch(domain -> donor.frequencyDomains().stream()
                                .anyMatch(other ->
                                        other.cpus().equals(domain.cpus()) && startsAlike(khz(domain), khz(other))));
    }

    private static boolean startsAlike(List<Integer> some, List<Integer> others) {
        int common = Math.min(some.size(), others.size());
        return Math.abs(some.size() - others.size()) <= 1
                && some.subList(0, common).equals(others.subList(0, common));
    }

    private static List<Integer> khz(FrequencyDomain domain) {
        return domain.points().stream().map(OperatingPoint::khz).toList();
    }

    private void takeFrequencies() {
        for (FrequencyDomain theirs : donor.frequencyDomains()) {
            CpuSet cpus = CpuSet.of(board.unclockedCpus().stream()
                    .filter(cpu -> theirs.cpus().contains(onDonor.get(cpu)))
                    .toArray());
            if (!cpus.isEmpty()) {
                board = board.withFrequencyDomain(theirs.on(
                        cpus, theirs.follows().stream().flatMap(this::onBoard).toList()));
                taken.add("frequencies");
                if (theirs.hasPower()) {
                    taken.add("power");
                }
            }
        }
    }

    private Stream<ClockCoupling> onBoard(ClockCoupling theirs) {
        return board.allCpus().stream()
                .filter(cpu -> onDonor.get(cpu) == theirs.cpu())
                .limit(1)
                .mapToObj(cpu -> new ClockCoupling(cpu, theirs.steps()));
    }

    private void takePower(FrequencyDomain own) {
        donor.frequencyDomain(onDonor.get(own.cpus().get(0)))
                .filter(theirs -> theirs.hasPower() && !own.hasPower())
                .ifPresent(theirs -> {
                    board = board.withFrequencyDomain(own.withPoints(own.points().stream()
                            .map(point -> own.hasCosts()
                                    ? point.withMicrowatts(
                                            theirs.pointAt(point.khz()).microwatts())
                                    : theirs.pointAt(point.khz()).withMicrovolts(point.microvolts()))
                            .toList()));
                    taken.add("power");
                });
    }

    /** Figures of work mean something only beside each other, so each kind is taken for all CPUs or for none. */
    private void takeCpuFigures() {
        take(
                "capacity-dmips-mhz",
                cpu -> cpu.capacityDmipsMhz().isPresent(),
                (own, theirs) -> own.withWork(theirs.capacityDmipsMhz(), own.workPerMhz()));
        take(
                "work-per-mhz",
                cpu -> cpu.workPerMhz().isPresent(),
                (own, theirs) -> own.withWork(own.capacityDmipsMhz(), theirs.workPerMhz()));
        take(
                "idle states",
                cpu -> !cpu.idleStates().isEmpty(),
                (own, theirs) -> own.withIdleStates(theirs.idleStates()));
    }

    private void take(String figure, Predicate<BoardCpu> has, BinaryOperator<BoardCpu> copy) {
        if (board.cpus().stream().noneMatch(has) && donor.cpus().stream().allMatch(has)) {
            List<BoardCpu> own = board.cpus();
            board = board.withCpus(board.allCpus().stream()
                    .mapToObj(cpu -> copy.apply(own.get(cpu), donor.cpus().get(onDonor.get(cpu))))
                    .toList());
            taken.add(figure);
        }
    }
}
