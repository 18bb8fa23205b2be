package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.FrameAccounts;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.api.workload.Frame;

/** Keeps the frames of a run, and the critical paths of as many as fit; {@code frames.js} names the fields. */
public final class FrameRecorder implements FrameAccounts.Watcher {
    public static final int MOST_FRAMES = 10_000;

    /** Of the missed frames, and again of the others. */
    private static final int MOST_PATHS = 1_000;

    private static final int MOST_LEGS = 12;

    /** What a frame or a leg takes in the page at most, before the others' Base64. */
    private static final int BYTES_EACH = 30;

    private record Kept(Frame frame, Optional<Episode> episode, List<List<Long>> legs) {}

    private final Phrases phrases;
    private final List<Kept> frames = new ArrayList<>();
    private int missedPaths;
    private int otherPaths;

    FrameRecorder(Phrases phrases) {
        this.phrases = phrases;
    }

    @Override
    public void frameEnded(Frame frame, Episode episode, Supplier<List<Episode>> path) {
        if (frames.size() < MOST_FRAMES) {
            boolean hasRoom = (frame.isMissed() ? missedPaths++ : otherPaths++) < MOST_PATHS;
            frames.add(new Kept(
                    frame,
                    Optional.of(episode).filter(unused -> hasRoom && frame.isMissed()),
                    hasRoom ? longest(path.get()) : List.of()));
        }
    }

    int bytes() {
        return BYTES_EACH
                * frames.stream().mapToInt(kept -> 1 + kept.legs.size()).sum();
    }

    /** Returns each frame's fields. A main cause is worked out only now, when all frames that were on time are known. */
    public List<List<Object>> rows() {
        return frames.stream()
                .map(kept -> {
                    Optional<TimeAccount.Part> cause = kept.episode.flatMap(
                            episode -> episode.tally().account().mainCause());
                    List<Object> fields = new ArrayList<>(fieldsOf(kept.frame));
                    fields.addAll(List.of(
                            kept.legs,
                            cause.map(part -> phrases.withTask(part.expense())).orElse(0),
                            cause.map(part -> Chunk.micros(part.traced().toNanos()))
                                    .orElse(0L)));
                    return fields;
                })
                .toList();
    }

    public static List<Object> fieldsOf(Frame frame) {
        return List.of(
                frame.number(),
                frame.process().pid(),
                Chunk.micros(frame.beginNs()),
                Chunk.micros(frame.endNs()),
                Chunk.micros(frame.dueNs()));
    }

    private List<List<Long>> longest(List<Episode> path) {
        return path.stream()
                .sorted(Comparator.comparingLong(Episode::length).reversed())
                .limit(MOST_LEGS)
                .sorted(Comparator.comparingLong(Episode::from))
                .map(leg -> {
                    TimeAccount.Part most = leg.tally().account().parts().get(0);
                    return List.of(
                            (long) leg.thread().id(),
                            Chunk.micros(leg.from()),
                            Chunk.micros(leg.length()),
                            (long) phrases.of(most.expense()),
                            Chunk.micros(most.moment().toNanos() - leg.from()));
                })
                .toList();
    }
}
