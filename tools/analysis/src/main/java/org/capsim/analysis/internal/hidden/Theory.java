package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.formats.trace.Reconstruction;

/**
 * What is held of the traced system beyond the import.
 *
 * @param retracted the import's guesses that are taken back
 * @param headStart a hypothesis that holds only at the start
 */
record Theory(List<Hypothesis> hypotheses, List<Reconstruction.Guess> retracted, Optional<Hypothesis> headStart) {
    static final Theory NONE = new Theory(List.of(), List.of(), Optional.empty());

    private static final int MOST_NAMES = 4;

    /** Adds a hypothesis, in place of those that it excludes. */
    Theory with(Hypothesis added) {
        return new Theory(
                Stream.concat(hypotheses.stream().filter(other -> !added.excludes(other)), Stream.of(added))
                        .toList(),
                retracted,
                headStart);
    }

    Theory startingWith(Hypothesis brief) {
        return new Theory(hypotheses, retracted, Optional.of(brief));
    }

    Theory without(Hypothesis dropped) {
        return new Theory(
                hypotheses.stream().filter(other -> !other.equals(dropped)).toList(), retracted, headStart);
    }

    Theory retracting(Reconstruction.Guess guess) {
        return new Theory(
                hypotheses,
                Stream.concat(retracted.stream(), Stream.of(guess)).distinct().toList(),
                headStart);
    }

    Reconstruction applyTo(Reconstruction trace) {
        List<TaskSpec> tasks = new ArrayList<>(trace.imported().workload().tasks());
        hypotheses.forEach(hypothesis -> hypothesis
                .tasks()
                .forEach(task -> tasks.set(
                        task,
                        tasks.get(task)
                                .withRequest(hypothesis.addTo(tasks.get(task).request())))));
        headStart.ifPresent(brief ->
                brief.tasks().forEach(task -> tasks.set(task, HeadStart.of(tasks.get(task), brief))));
        return trace.revised(
                tasks,
                retracted,
                hypotheses.stream()
                        .map(hypothesis -> sentence(hypothesis, tasks))
                        .toList());
    }

    private static String sentence(Hypothesis hypothesis, List<TaskSpec> tasks) {
        int count = hypothesis.tasks().size();
        String names = hypothesis.tasks().stream()
                .limit(MOST_NAMES)
                .map(task -> "'" + Printable.line(tasks.get(task).name()) + "'")
                .collect(Collectors.joining(", "));
        return names + (count > MOST_NAMES ? " and " + (count - MOST_NAMES) + " more" : "")
                + (count == 1 ? " has " : " have ") + hypothesis.words()
                + ", as replays come much closer to the trace with that";
    }
}
