package org.capsim.kernel;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleList;
import org.capsim.kernel.internal.engine.Engine;

/**
 * A run in progress, from {@link Simulation#start}. However it is stepped through, it ends with the same result. It
 * belongs to one thread at a time, and holds nothing that needs closing.
 */
public final class Run {
    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    private final Engine engine;
    private final StatisticsCollector statistics;
    private final long seed;
    private final Result.Setup setup;

    Run(Engine engine, StatisticsCollector statistics, long seed, Result.Setup setup) {
        this.engine = engine;
        this.statistics = statistics;
        this.seed = seed;
        this.setup = setup;
    }

    /** Returns the simulated time since the start. */
    public Duration now() {
        return Duration.ofNanos(engine.now());
    }

    /** Handles all events of the next instant that has any, and returns whether the run goes on. */
    public boolean step() {
        return engine.step();
    }

    /** Handles all events up to a time since the start, and returns whether the run goes on. */
    public boolean runUntil(Duration time) {
        return engine.runUntil(time.compareTo(FOREVER) < 0 ? time.toNanos() : Long.MAX_VALUE);
    }

    /** Returns the figures up to {@link #now}. The run can go on afterwards. */
    public Result result() {
        return statistics.result(
                engine.now(),
                seed,
                engine.settings(),
                setup,
                engine.warnings(),
                engine.pluginFigures(),
                engine.pluginMetrics(),
                engine.heat().map(Heat::of));
    }

    /** Returns each rule list that the run follows, with its rules in order. */
    public Map<RuleList<?>, List<NamedRule>> rules() {
        return engine.rules();
    }

    /** Runs to the end and returns the figures. */
    public Result finish() {
        runUntil(FOREVER);
        return result();
    }
}
