package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision.Candidate;
import org.capsim.api.event.Decision.Figure;
import org.capsim.api.topology.Topology;
import org.capsim.formats.io.Printable;

/** Writes one decision with its numbers and the CPUs that were weighed. */
final class StepText {
    private static final String INDENT = "      ";

    private StepText() {}

    static String render(Step step, Topology topology, Detail detail) {
        String headline = Format.moment(step.time().toNanos()) + "  " + outcome(step, topology) + ", by rule "
                + step.rule().name() + (step.overruled() ? ", but a plugin overrules that" : "");
        String causes = step.causes().stream().map(Wording::of).collect(Collectors.joining(", and by "));
        List<String> figures = new ArrayList<>();
        for (Figure figure : step.figures()) {
            boolean last = figures.size() == step.figures().size() - 1;
            figures.add(figure.name() + " " + figure.value() + (last ? "" : ","));
        }
        return "  " + Printable.line(headline) + "\n"
                + (causes.isEmpty() ? "" : Format.paragraph(INDENT, "bound by " + causes))
                + detail.extra(figures.isEmpty() ? "" : Format.wrap(INDENT, figures))
                + detail.extra(step.candidates().isEmpty() ? "" : candidates(step.candidates()));
    }

    private static String outcome(Step step, Topology topology) {
        String thread = step.thread().orElse("a cgroup");
        int before = step.before().orElse(-1);
        String from = before < 0 ? "" : " from CPU " + before;
        if (step.overruled()) {
            return "CPU " + step.cpu() + " is proposed for " + thread;
        }
        return switch (step.rule().kind()) {
            case PLACEMENT -> {
                String verb = before == step.cpu() ? " stays on" : " goes" + from + " to";
                yield thread + (before < 0 ? " starts on" : verb) + " CPU " + step.cpu();
            }
            case MIGRATION -> thread + " is moved" + from + " to CPU " + step.cpu();
            case THROTTLE -> thread + " is held back on CPU " + step.cpu();
            case FREQUENCY -> {
                String change = before < 0 ? " starts at " : " goes from " + Format.number(before / 1000.0) + " to ";
                yield "the clock of " + sharingClock(step.cpu(), topology).inWords()
                        + (before == step.after() ? " stays at " : change) + Format.frequency(step.after())
                        + step.thread().map(name -> " for " + name).orElse("");
            }
        };
    }

    private static CpuSet sharingClock(int cpu, Topology topology) {
        return topology.policies().stream()
                .map(policy -> policy.cpus().and(topology.online()))
                .filter(cpus -> cpus.contains(cpu))
                .findFirst()
                .orElse(CpuSet.of(cpu));
    }

    /** CPUs with the same numbers and verdict share a row, which keeps the table short on a server. */
    private static String candidates(List<Candidate> candidates) {
        Set<String> names = new LinkedHashSet<>();
        candidates.forEach(candidate -> candidate.figures().forEach(figure -> names.add(figure.name())));
        Map<List<String>, CpuSet> rows = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            List<String> cells = new ArrayList<>();
            names.forEach(name -> cells.add(value(candidate.figures(), name)));
            cells.add(candidate.verdict());
            rows.merge(cells, CpuSet.of(candidate.cpu()), CpuSet::or);
        }
        Table table = new Table().left("CPU");
        names.forEach(table::right);
        table.left("verdict");
        rows.forEach((cells, cpus) -> {
            List<String> row = new ArrayList<>(List.of(cpus.toString()));
            row.addAll(cells);
            table.row(row);
        });
        return table.render(INDENT);
    }

    private static String value(List<Figure> figures, String name) {
        return figures.stream()
                .filter(figure -> figure.name().equals(name))
                .reduce((earlier, later) -> later)
                .map(figure -> Long.toString(figure.value()))
                .orElse(Format.NONE);
    }
}
