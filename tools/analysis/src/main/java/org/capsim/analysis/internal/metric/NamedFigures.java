package org.capsim.analysis.internal.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.formats.io.Printable;

/** Finds the figure that a user names. */
public final class NamedFigures {
    private static final String PLUGIN_PREFIX = "plugin:";

    /** What people call a figure whose name is no slip away. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "duration", "finish-time",
            "makespan", "finish-time",
            "deadline-misses", "missed-deadlines",
            "waiting", "wait-time",
            "waiting-time", "wait-time",
            "power", "energy");

    private NamedFigures() {}

    /**
     * Returns the figure of a name, or throws an {@link InputException} that suggests one. A plugin's {@code walt.migrations}
     * goes before the migrations of a task named {@code walt}.
     */
    public static Figure named(String name, List<PluginMetric> declared) {
        if (name.startsWith(PLUGIN_PREFIX)) {
            return ofPluginFigure(name.substring(PLUGIN_PREFIX.length()));
        }
        List<Figure> plain = new ArrayList<>();
        Metrics.OF_RUN.forEach(metric -> plain.add(Figure.ofRun(metric)));
        Metrics.TASK.metrics().forEach(metric -> plain.add(TaskFigures.ofAll(metric)));
        declared.forEach(metric -> plain.add(Figure.ofRun(Metrics.ofPlugin(metric))));
        Stream<Figure> ofSubjects = Metrics.SCOPES.stream()
                .flatMap(scope -> (scope.equals(Metrics.TASK)
                                ? Metrics.TASK.named(name, TaskFigures::of)
                                : scope.named(name))
                        .stream());
        return Stream.concat(plain.stream().filter(figure -> figure.name().equals(name)), ofSubjects)
                .findFirst()
                .orElseThrow(() -> unknown(
                        name, plain.stream().map(Figure::name).distinct().toList()));
    }

    static Figure ofPluginFigure(String figure) {
        return Figure.ofRun(Metrics.ofPluginFigure(PLUGIN_PREFIX + figure, figure));
    }

    private static InputException unknown(String name, List<String> plain) {
        String subject = name.substring(0, Math.max(0, name.indexOf('.')));
        List<String> guesses = new ArrayList<>(plain);
        List<String> forms = new ArrayList<>(plain);
        for (Scope<?> scope : Metrics.SCOPES) {
            for (Definition<?> metric : scope.metrics()) {
                if (!subject.isEmpty() && scope.subjects().matcher(subject).matches()) {
                    guesses.add(subject + "." + metric.name());
                }
                forms.add(scope.placeholder() + "." + metric.name());
            }
        }
        forms.removeIf(form -> form.startsWith(Metrics.TASK.placeholder() + "."));
        return new InputException("there is no figure " + Printable.quoted(name) + "; "
                + Suggestions.nearest(OTHER_NAMES.getOrDefault(name, name), guesses)
                        .map(meant -> "did you mean " + Printable.quoted(meant) + "?")
                        .orElse("use " + String.join(", ", forms)
                                + " or plugin:NAME; TASK. before a task's figure picks one task"));
    }
}
