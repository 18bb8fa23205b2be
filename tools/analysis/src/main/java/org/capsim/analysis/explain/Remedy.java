package org.capsim.analysis.explain;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.InputException;
import org.capsim.kernel.Result;

/** Tries the keys that could remove the main cause of lateness, with the same seed. Nothing runs until the outcome is asked for. */
final class Remedy {
    static final Remedy NONE = new Remedy("", Optional::empty);

    /** How many of some loops, jobs or frames were late, and the latest by how much. */
    record Lateness(long late, long count, Duration worstNs) {
        private static final Comparator<Lateness> ORDER =
                Comparator.comparingDouble(Lateness::share).thenComparing(Lateness::worstNs);

        /** What has finished nothing is never late, and must not pass for punctual. */
        double share() {
            return count == 0 ? 1 : (double) late / (double) count;
        }

        /** A small gain could be chance. */
        boolean isClearlyBelow(Lateness other) {
            return share() < 0.9 * other.share()
                    || (share() <= other.share() && worstNs.multipliedBy(2).compareTo(other.worstNs) < 0);
        }
    }

    /** A change, and what a run with it measured. */
    record Trial(
            String change, boolean helps, Lateness lateness, OptionalDouble energyMj, OptionalDouble energyBeforeMj) {}

    private final String noun;
    private Supplier<Optional<Trial>> outcome;

    private Remedy(String noun, Supplier<Optional<Trial>> outcome) {
        this.noun = noun;
        this.outcome = outcome;
    }

    /**
     * Prepares the trials.
     *
     * @param subject the name by which keys address the task whose expense the cause is
     */
    static Remedy of(
            Experiment experiment,
            Result before,
            Expense cause,
            String subject,
            String noun,
            Function<Result, Lateness> measure) {
        return new Remedy(noun, () -> {
            Trial best = null;
            for (Map.Entry<String, String> key : RemedyKeys.against(cause, subject, before)) {
                Trial trial = attempt(experiment, key, before, measure).orElse(best);
                best = best == null || (trial != null && Lateness.ORDER.compare(trial.lateness, best.lateness) < 0)
                        ? trial
                        : best;
                if (best != null && best.lateness.share() == 0) {
                    break;
                }
            }
            return Optional.ofNullable(best);
        });
    }

    /** Returns the first trial that leaves nothing late, or else the best. */
    synchronized Optional<Trial> best() {
        Optional<Trial> known = outcome.get();
        outcome = () -> known;
        return known;
    }

    /** Returns a sentence that begins with a space, or an empty string if no key applies. */
    String sentence() {
        return best().map(trial -> {
                    Lateness after = trial.lateness;
                    if (!trial.helps) {
                        return " No single key that was tried helps much; the best was " + trial.change + ".";
                    }
                    String cost = trial.energyMj.isPresent() && trial.energyBeforeMj.isPresent()
                            ? Format.costInEnergy(trial.energyBeforeMj.getAsDouble(), trial.energyMj.getAsDouble())
                            : "";
                    return " With " + trial.change
                            + (after.late == 0
                                    ? " no " + noun + " is late"
                                    : ", " + after.late + " of " + Format.count(after.count, noun)
                                            + (after.late == 1 ? " is" : " are") + " late"
                                            + (after.worstNs.isZero()
                                                    ? ""
                                                    : ", by up to " + Format.time(after.worstNs)))
                            + cost + ".";
                })
                .orElse("");
    }

    /** Returns nothing for a key that does not apply, such as a nice value for a real-time task. */
    private static Optional<Trial> attempt(
            Experiment experiment, Map.Entry<String, String> key, Result before, Function<Result, Lateness> measure) {
        try {
            Change change = Change.of(key.getKey(), key.getValue(), Path.of(""));
            Experiment changed = experiment.with(List.of(change));
            Result after = changed.simulation(0).run(changed.workload());
            Lateness lateness = measure.apply(after);
            // Leaving the start out saves no energy.
            OptionalDouble energy = after.warmUp().equals(before.warmUp()) ? after.energyMj() : OptionalDouble.empty();
            return Optional.of(new Trial(
                    change.toString(),
                    lateness.isClearlyBelow(measure.apply(before)),
                    lateness,
                    energy,
                    before.energyMj()));
        } catch (InputException refused) {
            return Optional.empty();
        }
    }
}
