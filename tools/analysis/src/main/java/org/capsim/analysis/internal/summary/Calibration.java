package org.capsim.analysis.internal.summary;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.Capacity;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Result;

/** Says which CPU a workload's {@code run} times refer to, where that is easy to get wrong. */
public final class Calibration {
    private Calibration() {}

    public static Optional<String> note(Result result) {
        Workload workload = result.workload();
        int cpu = workload.calibrationCpu().orElse(0);
        int speed = result.topology().cpus().get(cpu).speed();
        if (speed == 0 || speed >= Capacity.SCALE || !hasWork(workload)) {
            return Optional.empty();
        }
        String slower = Format.number((double) Capacity.SCALE / speed) + " times slower";
        return Optional.of(
                workload.calibrationCpu().isPresent()
                        ? "The run times refer to CPU " + cpu + " at its top frequency, which is " + slower
                                + " than the fastest CPU."
                        : "The run times refer to CPU " + cpu(result)
                                + ", the fastest. Unless told otherwise, rt-app measures them on CPU 0, which is "
                                + slower + "; for that, give --calibration CPU0.");
    }

    /** Returns the CPU that the workload names, or else the first of the fastest. */
    static int cpu(Result result) {
        List<CpuTopology> cpus = result.topology().cpus();
        return result.workload()
                .calibrationCpu()
                .orElseGet(() -> IntStream.range(0, cpus.size())
                        .reduce((best, cpu) ->
                                cpus.get(cpu).speed() > cpus.get(best).speed() ? cpu : best)
                        .orElseThrow());
    }

    private static boolean hasWork(Workload workload) {
        return workload.tasks().stream()
                .flatMap(Tasks::actions)
                .anyMatch(action -> action instanceof Action.Run run && run.nanos() > 0);
    }
}
