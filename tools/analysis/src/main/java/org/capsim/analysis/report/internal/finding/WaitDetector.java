package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.account.Activity;
import org.capsim.analysis.internal.account.Activity.State;
import org.capsim.analysis.internal.account.ActivityInterval;
import org.capsim.analysis.internal.account.Tally;
import org.capsim.analysis.internal.account.TimeSink;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.internal.listener.PerThread;

/** Looks out for threads that are runnable but do not run: long waits, throttling, and CPUs that wake slowly. */
public final class WaitDetector implements SimulationListener, DecisionListener, TimeSink {
    private static final long LONG_WAIT_NS = 1_000_000;

    /** An unbroken time in one state. */
    private static final class Spell {
        final TaskView thread;

        /** The intervals of a wait, until it is long enough to be worth adding up. */
        final List<ActivityInterval> intervals = new ArrayList<>();

        Tally tally = new Tally();
        Activity activity = Activity.NONE;
        long since;

        Spell(TaskView thread) {
            this.thread = thread;
        }
    }

    private final FindingCollector collector;
    private final PerThread<Spell> spells = new PerThread<>(Spell::new);
    private final Map<String, String> reasonOfRule = new HashMap<>();

    public WaitDetector(FindingCollector collector) {
        this.collector = collector;
    }

    @Override
    public void decided(long time, Decision decision) {
        if (decision.kind() == Decision.Kind.THROTTLE) {
            reasonOfRule.put(decision.rule(), decision.reason());
        }
    }

    @Override
    public void spent(ActivityInterval interval) {
        Expense expense = interval.activity().expense();
        if (expense.use() == Use.IDLE_EXIT) {
            collector
                    .of(Kind.IDLE_EXIT, interval.thread().specIndex())
                    .add(
                            new Moment(interval.from(), interval.to(), interval.thread()),
                            interval.to() - interval.from(),
                            expense::subject);
        }
        Spell spell = spells.of(interval.thread());
        if (spell.activity.state() == State.WAITING) {
            spell.intervals.add(interval);
            if (interval.to() - spell.since >= LONG_WAIT_NS) {
                spell.intervals.forEach(each -> spell.tally.add(each, each.from(), each.to()));
                spell.intervals.clear();
            }
        }
    }

    @Override
    public void entered(long time, TaskView thread, Activity activity) {
        Spell spell = spells.of(thread);
        if (activity.state() == spell.activity.state()) {
            return;
        }
        if (spell.activity.state() == State.WAITING && time - spell.since >= LONG_WAIT_NS) {
            noteWait(time, spell);
        } else if (spell.activity.state() == State.THROTTLED && time > spell.since) {
            Expense expense = spell.activity.expense();
            String ground = expense.constraint().map(Wording::of).orElse("");
            collector
                    .of(Kind.THROTTLED, thread.specIndex(), ground, reasonOfRule.getOrDefault(expense.subject(), ""))
                    .add(new Moment(spell.since, time, thread), time - spell.since, () -> "");
        }
        spell.intervals.clear();
        spell.activity = activity;
        spell.since = time;
    }

    private void noteWait(long time, Spell spell) {
        Tally tally = spell.tally;
        spell.tally = new Tally();
        FindingStats stats = collector.of(Kind.WAITING, spell.thread.specIndex());
        if (stats.count(time - spell.since)) {
            TimeAccount.Part most = tally.account().parts().get(0);
            stats.describeWorst(
                    new Moment(spell.since, time, most.moment().toNanos(), spell.thread),
                    Format.time(most.time()) + " " + Wording.of(most.expense()));
        }
    }

    @Override
    public void finished(long time) {
        spells.all().forEach(spell -> entered(time, spell.thread, Activity.NONE));
    }
}
