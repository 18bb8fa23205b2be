package org.capsim.analysis.report.internal.recording;

import java.util.List;
import org.capsim.analysis.internal.account.Deadlines;
import org.capsim.analysis.internal.account.FrameAccounts;
import org.capsim.analysis.internal.account.Loops;
import org.capsim.analysis.internal.account.Spans;
import org.capsim.analysis.internal.account.ThreadTimes;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.finding.ClockDetector;
import org.capsim.analysis.report.internal.finding.EpisodeDetector;
import org.capsim.analysis.report.internal.finding.FindingCollector;
import org.capsim.analysis.report.internal.finding.FitDetector;
import org.capsim.analysis.report.internal.finding.WaitDetector;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.api.event.SimulationListener;
import org.capsim.kernel.Simulation;

/** Everything that the report gathers from a run, and how it shares the room in the page. */
public final class Recording implements SimulationListener {
    /** Base64 makes 9.1 MB of this, which leaves the rest of 10 MB to the tables, the phrases and the scripts. */
    private static final int PAGE_BYTES = 6_800_000;

    private static final int MOST_SCHEDULE_BYTES = 3_800_000;
    private static final int MOST_STATE_BYTES = 2_000_000;
    private static final int MOST_UTILIZATION_BYTES = 2_000_000;
    private static final int MOST_DECISION_BYTES = 5_000_000;

    /** What each of the later kinds of record keeps, even when the earlier ones would fill the page. */
    private static final int LEAST_BYTES = 600_000;

    public final FindingCollector collector = new FindingCollector();
    private final ThreadTimes times = new ThreadTimes(thread -> true);
    public final Overview overview = new Overview(TimeGrid::forPage, times.slices());
    public final HeatRecorder heat = new HeatRecorder();
    public final Phrases phrases = new Phrases();
    public final Layer schedule = new Layer(store(MOST_SCHEDULE_BYTES));
    public final DecisionLog decisions = new DecisionLog(phrases, store(MOST_DECISION_BYTES));
    public final SliceRecorder slices = new SliceRecorder(schedule, overview, decisions);
    public final IncidentRecorder incidents = new IncidentRecorder(schedule, overview, decisions, phrases);
    public final FrameRecorder frames = new FrameRecorder(phrases);
    public final StateRecorder states = new StateRecorder(phrases, store(MOST_STATE_BYTES));
    public final UtilizationRecorder utilization = new UtilizationRecorder(store(MOST_UTILIZATION_BYTES));

    private ChunkStore store(int bytes) {
        return new ChunkStore(bytes, collector::moments);
    }

    /** Returns the simulation with all listeners, each after those that it draws on. */
    public Simulation observe(Simulation simulation) {

        ClockRecorder frequencies = new ClockRecorder(schedule, overview, decisions, phrases);
        EpisodeDetector episodes = new EpisodeDetector(collector);
        WaitDetector waits = new WaitDetector(collector);
        times.clocks().watch(frequencies);
        times.slices().add(slices);
        times.add(states);
        times.add(waits);
        Loops loops = new Loops(times, (time, slackNs, late) -> {
            if (slackNs < 0) {
                episodes.loopWasLate(late, -slackNs);
                incidents.loopWasLate(time, late, -slackNs);
            }
        });
        Simulation observed = times.observe(simulation.listener(overview));
        for (SimulationListener listener : List.of(
                episodes,
                loops,
                new Deadlines(times, episodes),
                new Spans(times, episodes),
                new FrameAccounts(times, (frame, episode, path) -> {
                    episodes.frameEnded(frame, episode);
                    frames.frameEnded(frame, episode, path);
                }),
                waits,
                new FitDetector(collector),
                new ClockDetector(collector, times.slices()),
                slices,
                frequencies,
                incidents,
                states,
                utilization,
                decisions,
                heat,
                this)) {
            observed = observed.listener(listener);
        }
        return observed.explain(waits).explain(slices).explain(incidents).explain(decisions);
    }

    @Override
    public void warmedUp(long time) {
        collector.startAt(time);
    }

    @Override
    public void finished(long time) {
        schedule.close(time);
    }

    /** Drops what does not fit the page. Slices matter most, then states, utilization and the numbers of decisions. */
    public void thin(int otherBytes) {
        List<Layer> layers = List.of(schedule, states.layer, utilization.layer);
        int room = PAGE_BYTES
                - otherBytes
                - frames.bytes()
                - layers.stream().mapToInt(layer -> layer.meanBytes().length).sum();
        int later = layers.size();
        for (Layer layer : layers) {
            layer.store.thinTo(room - LEAST_BYTES * later--);
            room -= layer.store.bytes();
        }
        decisions.store.thinTo(room);
    }
}
