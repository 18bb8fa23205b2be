package org.capsim.formats.trace;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.capsim.api.InputException;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.rtapp.RtAppWriter;

/**
 * A trace as a workload, with what was seen and what was assumed.
 *
 * @param workload a task for each thread; it has no duration, and ends when the recorded work is done
 * @param length the time from the first wake-up that was kept to the last sleep
 * @param threads what the trace says of each task, in the workload's order, which as imported has the busiest first
 * @param assumptions what the trace did not say, one sentence each
 */
public record ImportedTrace(Workload workload, Duration length, List<Recorded> threads, List<String> assumptions) {
    /** Copies the lists. */
    public ImportedTrace {
        threads = List.copyOf(threads);
        assumptions = List.copyOf(assumptions);
    }

    /** Returns a text for the user: the busiest threads, and the assumptions. */
    public String report() {
        return ImportReport.of(this);
    }

    /**
     * Returns the same with the tasks and the threads in the order of their pids. A workload's threads are created in
     * its order, and where a new thread first runs depends on those before it.
     */
    public ImportedTrace inOrderOfCreation() {
        List<Integer> order = IntStream.range(0, threads.size())
                .boxed()
                .sorted(Comparator.comparingInt(index -> threads.get(index).pid()))
                .toList();
        return new ImportedTrace(
                workload.withTasks(order.stream().map(workload.tasks()::get).toList()),
                length,
                order.stream().map(threads::get).toList(),
                assumptions);
    }

    /**
     * Writes the workload as an rt-app file, however long it is.
     *
     * @return whether the file is within the limits up to which capsim reads workload files
     */
    public boolean writeTo(Appendable out) throws IOException {
        String json;
        try {
            json = RtAppWriter.write(workload);
        } catch (InputException tooLarge) {
            RtAppWriter.stream(workload, out);
            return false;
        }
        out.append(json);
        return true;
    }

    /**
     * One thread, as it was recorded.
     *
     * @param task its task's name: the thread's, with {@code :PID} added if several have it
     * @param pid its pid
     * @param cpuTime how long it ran
     * @param work how long that takes on the board's fastest CPU at its top frequency
     * @param wakeUps how often it woke
     * @param dependentWakeUps how many of those wait for another task in the workload
     * @param period its period, if a timer drives it
     */
    public record Recorded(
            String task,
            int pid,
            Duration cpuTime,
            Duration work,
            int wakeUps,
            int dependentWakeUps,
            Optional<Duration> period) {}
}
