package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Looks out for frequencies that something other than the utilization has set, weighed by the busy time at them. */
public final class ClockDetector implements SimulationListener, Slices.Sink, Clocks.Watcher {
    /** The frequency lasts until it or what binds it changes. */
    private static final class Spell {
        List<FindingStats.Key> holders = List.of();
        int khz;

        long since;

        long busyNs;

        @Nullable
        TaskView owner;
    }

    private final FindingCollector collector;

    private final List<Spell> spells = new ArrayList<>();
    private Optional<Names> names = Optional.empty();

    public ClockDetector(FindingCollector collector, Slices slices) {
        this.collector = collector;
        slices.clocks().watch(this);
        slices.add(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        names = Optional.of(new Names(workload));
        topology.clusters().forEach(cluster -> spells.add(new Spell()));
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        Spell spell = spells.get(clock.index());
        ClockSetting setting = clock.setting();
        List<FindingStats.Key> holders = holders(clock.index(), setting);
        if (setting.realKhz() != spell.khz || !holders.equals(spell.holders)) {
            end(time, spell);
            spell.holders = holders;
            spell.khz = setting.realKhz();
            spell.owner = setting.decision() == null ? null : setting.decision().task();
        }
    }

    private List<FindingStats.Key> holders(int policy, ClockSetting setting) {
        List<FindingStats.Key> holders = new ArrayList<>();
        setting.firmwareCap()
                .ifPresent(cap -> holders.add(held(
                        policy, cap, "down", "cpufreq does not know of it, and shows the frequency that it set.")));
        Decision decision = setting.decision();
        if (decision == null) {
            return holders;
        }
        Optional<Cause> first = decision.causes().isEmpty()
                ? Optional.empty()
                : Optional.of(decision.causes().get(0));
        setting.limit()
                .filter(limit -> limit.kind() != Cause.Kind.DELAY)
                .ifPresent(limit -> holders.add(
                        held(policy, limit, "down", first.equals(Optional.of(limit)) ? decision.reason() : "")));
        first.filter(ClockDetector::holdsUp)
                .ifPresent(cause -> holders.add(held(policy, cause, "up", decision.reason())));
        if (first.isEmpty() && !decision.rule().equals(ClockSetting.LOWEST_RULE)) {
            holders.add(new FindingStats.Key(
                    Kind.CLOCK_SET, policy, "the rule " + decision.rule() + " set", decision.reason()));
        }
        return holders;
    }

    private static boolean holdsUp(Cause cause) {
        return switch (cause.kind()) {
            case CLAMP_MIN, REAL_TIME, RESERVATION, INTERRUPTS, IO_BOOST, FLOOR -> true;
            default -> false;
        };
    }

    private FindingStats.Key held(int policy, Cause cause, String direction, String reason) {
        String ground = Wording.of(names.orElseThrow().forSum(cause)) + " held " + direction;
        return new FindingStats.Key(Kind.CLOCK_HELD, policy, ground, reason);
    }

    @Override
    public void ran(Slice slice) {
        spells.get(slice.clock().index()).busyNs += slice.isOfWorkload() ? slice.length() : 0;
    }

    @Override
    public void warmedUp(long time) {
        spells.forEach(spell -> end(time, spell));
    }

    @Override
    public void finished(long time) {
        spells.forEach(spell -> end(time, spell));
    }

    private void end(long time, Spell spell) {

        for (FindingStats.Key key : spell.busyNs > 0 ? spell.holders : List.<FindingStats.Key>of()) {
            collector
                    .of(key.kind(), key.subject(), key.ground(), key.reason())
                    .add(new Moment(spell.since, time, spell.owner), spell.busyNs, () -> Format.frequency(spell.khz));
        }
        spell.since = time;
        spell.busyNs = 0;
    }
}
