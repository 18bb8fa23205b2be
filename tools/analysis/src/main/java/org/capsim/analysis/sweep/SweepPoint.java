package org.capsim.analysis.sweep;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;

/**
 * All that one point of a sweep needs, as plain values that refer to no file. Its text can be sent to another machine,
 * where {@code SweepPoint.fromJson(text, plugins).run(plugins)} gives the same figures.
 *
 * @param workload what runs, with the point's changes made
 * @param board where it runs
 * @param settings the state of the system
 * @param seed the seed of the first run
 * @param runs the number of runs
 * @param metrics the figures to take
 */
public record SweepPoint(
        Workload workload, Platform board, Settings settings, long seed, int runs, List<Metric> metrics) {
    private static final int VERSION = 1;

    /** Copies the metrics. */
    public SweepPoint {
        metrics = List.copyOf(metrics);
    }

    /**
     * Reads what {@link #toJson} wrote.
     *
     * @throws InputException if the text is something else, or of a newer version
     */
    public static SweepPoint fromJson(String text) {
        return fromJson(text, Plugins.builtIn());
    }

    /** Does the same for a point that may take the metrics that these plugins declare. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static SweepPoint fromJson(String text, Plugins plugins) {
        try {
            FlatJson json = FlatJson.parse(text);
            ForeignTextException.checkVersion(json.text("version"), VERSION);
            Workload workload = Workloads.parse(json.text("workload"), json.text("workloadName"));
            if (json.has("durationNs")) {
                workload = workload.withDuration(Duration.ofNanos(json.number("durationNs")));
            }
            return new SweepPoint(
                    workload,
                    Platforms.parse(json.text("board"), "the point's board"),
                    SettingsFile.parse(json.text("settings"), "the point's settings")
                            .settings(),
                    json.number("seed"),
                    (int) Math.min(json.number("runs"), Integer.MAX_VALUE),
                    json.list("figures").stream()
                            .map(name -> Metric.named(name, plugins))
                            .toList());
        } catch (ForeignTextException e) {
            throw new InputException(
                    "a point cannot be read, as it is " + e.getMessage() + "; write it with this capsim", e);
        }
    }

    /** Returns the point as one line of JSON, which holds the workload, the board and the settings as text. */
    public String toJson() {
        record Stored(
                int version,
                String workloadName,
                String workload,
                @Nullable Duration durationNs,
                String board,
                String settings,
                long seed,
                int runs,
                List<String> figures) {}
        return JsonText.line(new Stored(
                VERSION,
                workload.name(),
                Workloads.toJson(workload),
                workload.duration().orElse(null),
                Platforms.toJson(board),
                SettingsFile.toJson(settings),
                seed,
                runs,
                metrics.stream().map(Metric::name).toList()));
    }

    /** Runs the point. The outcome depends on nothing but the point and the plugins. */
    public Outcome run(Plugins plugins) {
        List<Result> results = new Experiment(workload, board, settings, plugins, seed, runs).run();
        Map<Metric, Spread> figures = new LinkedHashMap<>();
        for (Metric metric : metrics) {
            metric.over(results).ifPresent(spread -> figures.put(metric, asWritten(spread)));
        }
        return new Outcome(figures, results.get(0).warnings());
    }

    SweepPoint withSeeds(long first, int count) {
        return new SweepPoint(workload, board, settings, first, count, metrics);
    }

    /** Rounds as a results file does, so that a resumed sweep comes to the same conclusion as an unbroken one. */
    private static Spread asWritten(Spread spread) {
        return new Spread(
                Double.parseDouble(Format.precise(spread.mean())),
                Double.parseDouble(Format.precise(spread.min())),
                Double.parseDouble(Format.precise(spread.max())));
    }

    /**
     * What a point's runs gave.
     *
     * @param figures each metric that is known
     * @param warnings those of the first run
     */
    public record Outcome(Map<Metric, Spread> figures, List<String> warnings) {
        /** Copies the collections. */
        public Outcome {
            figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
            warnings = List.copyOf(warnings);
        }
    }
}
