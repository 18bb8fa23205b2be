package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.analysis.internal.account.ThreadTimes;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.topology.Topology;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;

/** Follows the cluster of one CPU through a run: what binds its clock, and what runs on it. */
final class CpuAnalysis implements SimulationListener, Slices.Sink {
    private final int cpu;

    private final Names names;
    private final ReasonSums sums;
    private final ClockLog frequencies;
    private final StatusText status;
    private final ThreadTimes times;
    private final Map<String, Long> timeOfTask = new LinkedHashMap<>();
    private final Run run;

    CpuAnalysis(Experiment experiment, int cpu) {
        this.cpu = cpu;
        names = new Names(experiment.workload());
        sums = new ReasonSums(experiment.workload());
        times = new ThreadTimes(thread -> thread.specIndex() >= 0);
        frequencies = new ClockLog(this::counts, times.slices(), sums);
        status = new StatusText(times);
        times.slices().add(this);
        run = times.observe(experiment.simulation(0))
                .listener(sums)
                .listener(this)
                .listener(status)
                .start(experiment.workload());

        Topology topology = run.result().topology();
        if (cpu < 0 || !topology.online().contains(cpu)) {
            String fault = cpu >= 0 && cpu < topology.cpus().size()
                    ? "CPU " + cpu + " is offline"
                    : Printable.line(topology.board()) + " has no CPU " + cpu;
            throw new InputException(fault + "; ask about one of " + topology.online());
        }
    }

    private CpuSet cluster() {
        return times.clocks().of(cpu).cpus();
    }

    private boolean counts(Slice slice) {
        return slice.isOfWorkload() && slice.clock().cpus().contains(cpu);
    }

    @Override
    public void ran(Slice slice) {
        if (counts(slice)) {
            timeOfTask.merge(names.taskOf(slice.thread()), slice.length(), Long::sum);
        }
    }

    @Override
    public void warmedUp(long time) {
        timeOfTask.clear();
    }

    Facts wholeRun() {
        Result result = run.finish();
        List<Reason> reasons = reasonsUntilNow();
        List<Step> steps = reasons.isEmpty() ? frequencies.stepsInForce(cpu) : sums.turningPoints();
        return new Facts(
                result,
                reasons,
                steps,
                List.of(),
                detail -> new CpuText(cpu, result, detail).wholeRun(reasons, timeOfTask, steps));
    }

    Facts at(Duration time) {
        Explanation.runUntil(run, time);
        Result result = run.result();
        List<Step> steps = frequencies.stepsInForce(cpu);
        List<String> sentences = cluster().stream().mapToObj(status::ofCpu).toList();
        return new Facts(
                result,
                reasonsUntilNow(),
                steps,
                List.of(),
                detail -> new CpuText(cpu, result, detail).moment(sentences, steps));
    }

    private List<Reason> reasonsUntilNow() {
        times.slices().cut(run.now().toNanos());
        return sums.reasons();
    }
}
