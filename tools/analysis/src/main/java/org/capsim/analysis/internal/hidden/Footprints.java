package org.capsim.analysis.internal.hidden;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.formats.trace.Reconstruction;

/** The footprint of each task in a recording, or in one replay. */
final class Footprints implements Reconstruction.Observer, Slices.Sink {
    private final Levels levels;
    private final List<Footprint> ofTask;

    Footprints(Levels levels, int tasks) {
        this.levels = levels;
        ofTask = Stream.generate(() -> new Footprint(levels)).limit(tasks).toList();
    }

    @Override
    public void ran(int task, int cpu, long fromNs, long toNs, int khz) {
        ofTask.get(task).add(cpu, khz, toNs - fromNs);
    }

    @Override
    public void ran(Slice slice) {
        if (slice.isOfWorkload()) {
            ran(
                    slice.thread().specIndex(),
                    slice.cpu(),
                    slice.from(),
                    slice.to(),
                    slice.setting().khz());
        }
    }

    @Override
    public void waited(int task, long nanos) {}

    @Override
    public void spanEnded(String span, long nanos) {}

    Footprint of(List<Integer> tasks) {
        Footprint sum = new Footprint(levels);
        tasks.forEach(task -> sum.add(ofTask.get(task)));
        return sum;
    }

    /** Returns the mean distance of some tasks to another side's, each weighted by its time here. */
    double distanceTo(Footprints other, List<Integer> tasks) {
        return tasks.stream()
                        .mapToDouble(task ->
                                ofTask.get(task).totalNs() * ofTask.get(task).distanceTo(other.ofTask.get(task)))
                        .sum()
                / Math.max(of(tasks).totalNs(), 1);
    }
}
