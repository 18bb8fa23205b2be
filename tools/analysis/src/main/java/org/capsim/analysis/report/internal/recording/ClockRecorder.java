package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks.Track;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.api.event.Decision;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;

/**
 * Records each cluster's frequency, and the real one where that differs. A frequency carries its rule and its first
 * cause, so that they are known even where the decision's numbers were dropped.
 */
public final class ClockRecorder implements SimulationListener, Clocks.Watcher {
    private static final int KHZ_A_MHZ = 1_000;

    private final Layer layer;
    private final Overview overview;
    private final DecisionLog log;
    private final Phrases phrases;
    private final List<Track> clocks = new ArrayList<>();
    private final List<Track> realClocks = new ArrayList<>();
    private final BitSet differed = new BitSet();

    ClockRecorder(Layer layer, Overview overview, DecisionLog log, Phrases phrases) {
        this.layer = layer;
        this.overview = overview;
        this.log = log;
        this.phrases = phrases;
    }

    public static int mhz(int khz) {
        return (khz + KHZ_A_MHZ / 2) / KHZ_A_MHZ;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (int policy = 0; policy < topology.policies().size(); policy++) {
            clocks.add(layer.exact.add("clock" + policy));
            realClocks.add(layer.exact.add("real" + policy));
        }
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        ClockSetting setting = clock.setting();
        Decision decision = setting.decision();
        int rule = decision == null ? 0 : log.ruleOf(decision);
        int cause = decision == null || decision.causes().isEmpty()
                ? 0
                : phrases.of(decision.causes().get(0));
        long now = layer.at(time);
        clocks.get(clock.index()).change(now, mhz(setting.khz()), rule, cause);
        boolean differs = setting.realKhz() != setting.khz();
        realClocks.get(clock.index()).change(now, differs ? mhz(setting.realKhz()) : 0);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        differed.set(policy);
    }

    @Override
    public void finished(long end) {
        for (int policy = 0; policy < clocks.size(); policy++) {
            Overview.Clock clock = overview.clocks.get(policy);
            layer.means.addColumns("clock" + policy, clock.khz.means(end), KHZ_A_MHZ);
            layer.means.addColumns("power" + policy, clock.microwatts.means(end), 1);
            if (differed.get(policy)) {
                layer.means.addColumns("real" + policy, clock.realKhz.means(end), KHZ_A_MHZ);
            }
        }
    }
}
