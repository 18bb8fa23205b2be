package org.capsim.analysis.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tables of the reference page are written from the list of metrics; {@code -Ddocs.update} rewrites them. */
class MetricsPageTest {
    private static final Path PAGE = Path.of("../../docs/reference/metrics.md");
    private static final String MARK = "<!-- The tables below are written from Metrics.java by MetricsPageTest. -->\n";

    @Test
    void thePageListsEveryMetric() throws IOException {
        String page = Files.readString(PAGE);
        StringBuilder wanted =
                new StringBuilder(page.substring(0, page.indexOf(MARK)) + MARK).append(table("", Metrics.OF_RUN));
        Metrics.SCOPES.forEach(scope -> wanted.append(table(scope.placeholder() + ".", scope.metrics())));
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(PAGE, wanted);
        }
        assertThat(Files.readString(PAGE)).isEqualTo(wanted.toString());
    }

    @Test
    void everyMetricSaysWhatItMeans() {
        assertThat(Stream.concat(
                        Metrics.OF_RUN.stream(), Metrics.SCOPES.stream().flatMap(scope -> scope.metrics().stream())))
                .allSatisfy(
                        metric -> assertThat(metric.help()).as(metric.name()).endsWith("."));
    }

    private static String table(String prefix, List<? extends Definition<?>> metrics) {
        boolean ofTask = prefix.equals("TASK.");
        StringBuilder table =
                new StringBuilder("\n## " + (prefix.isEmpty() ? "Of the whole run" : "`" + prefix + "NAME`")
                        + "\n\n| Metric | Unit | Better | Meaning | In `summary.json` |"
                        + (ofTask ? " Over all tasks |" : "") + "\n" + "|---".repeat(ofTask ? 6 : 5) + "|\n");
        for (Definition<?> metric : metrics) {
            List<String> cells = new ArrayList<>(List.of(
                    "`" + prefix + metric.name() + "`",
                    metric.unit().key(),
                    lower(metric.better()).replace("neither", ""),
                    metric.help()
                            + (metric.whyUnknown().isEmpty() ? "" : " Can be unknown: " + metric.whyUnknown() + "."),
                    metric.jsonKey().map(key -> "`" + key + "`").orElse("")));
            if (ofTask) {
                cells.add(lower(metric.total()));
            }
            table.append("| " + String.join(" | ", cells) + " |\n");
        }
        return table.toString();
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
