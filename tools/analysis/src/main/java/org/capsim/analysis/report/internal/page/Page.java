package org.capsim.analysis.report.internal.page;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.summary.RunAnswer;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Html;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.finding.Finding;
import org.capsim.analysis.report.internal.finding.Findings;
import org.capsim.analysis.report.internal.recording.Recording;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.RootDomain;
import org.capsim.kernel.Result;

/** Fills the template's {@code {{slots}}}. All but the timeline is plain markup, which reads without scripts. */
public final class Page {
    private static final int MOST_NOTES = 50;

    private final Recording recording;
    private final Result result;

    private final Optional<ReplayVerdict> verdict;
    private final Optional<RecordedSide> recorded;
    private final List<Finding> findings;

    public Page(Recording recording, Result result, Optional<ReplayVerdict> verdict, Optional<RecordedSide> recorded) {
        this.recorded = recorded;
        findings = Findings.of(recording.collector, result);
        this.verdict = verdict;
        this.recording = recording;
        this.result = result;
    }

    public void write(Writer out) throws IOException {
        String template = Assets.template();
        int done = 0;
        for (int start = template.indexOf("{{"); start >= 0; start = template.indexOf("{{", done)) {
            int end = template.indexOf("}}", start);
            out.write(template, done, start - done);
            fill(template.substring(start + 2, end), out);
            done = end + 2;
        }
        out.write(template, done, template.length() - done);
    }

    private void fill(String slot, Writer out) throws IOException {
        switch (slot) {
            case "title" -> out.write(title().toString());
            case "styles" -> out.write(Assets.styles());
            case "facts" -> out.write(facts().toString());
            case "verdict" -> out.write(VerdictViews.html(verdict));
            case "findings" -> out.write(FindingList.first(findings));
            case "further" -> out.write(FindingList.further(findings));
            case "answer" -> out.write(Format.escaped(RunAnswer.of(result)));
            case "recorded" -> out.write(recorded.map(Page::figures).orElse(""));
            case "thinning" -> out.write(thinning().toString());
            case "tables" -> out.write(new Tables(result).render());
            case "notes" -> out.write(notes().toString());
            case "settings" -> out.write(Format.escaped(Provenance.of(result).settingsLine()));
            case "data" -> new PageData(recording, result, recorded).write(out);
            case "library" -> out.write(Assets.chartLibrary());
            case "scripts" -> out.write(Assets.scripts());
            default -> throw new IllegalStateException("the template has an unknown slot: " + slot);
        }
    }

    private static String figures(RecordedSide side) {
        return "<h2>The trace and its replay</h2>\n<pre class='scrolls'>"
                + side.figures().lines().map(Format::escaped).collect(Collectors.joining("\n")) + "</pre>";
    }

    private Html title() {
        return new Html()
                .text(Format.name(result.workload()) + " on "
                        + result.topology().board());
    }

    private Html facts() {
        Html html = new Html();
        fact(html, "Simulated", Format.time(result.duration()) + Format.warmUp(result));
        fact(html, "Threads", Integer.toString(result.threads().size()));

        fact(html, "Active energy", Format.energy(result.energyMj()));
        fact(html, "EAS", result.topology().energyAware() ? "on" : "off");
        fact(html, "Seed", Long.toString(result.seed()));
        return html;
    }

    private static void fact(Html html, String name, String value) {
        html.open("div").element("dt", name).element("dd", value).close("div");
    }

    private Html thinning() {
        List<String> parts = new ArrayList<>();
        thinned(parts, "single slices and frequencies", recording.schedule.store);
        thinned(parts, "the states of threads", recording.states.layer.store);
        thinned(parts, "exact utilization", recording.utilization.layer.store);
        boolean hatched = !parts.isEmpty();
        thinned(parts, "the numbers behind each decision", recording.decisions.store);
        List<String> sentences = new ArrayList<>();
        if (!parts.isEmpty()) {
            sentences.add("To stay small, this page is thinned: it has " + String.join(", and ", parts)
                    + ", at the start and around the findings.");
            sentences.add(hatched ? "Hatched stretches show means." : "Every slice still has its rule.");
            sentences.add("Findings and tables cover the whole run.");
        }
        limited(sentences, "States are", recording.states::follows);
        limited(sentences, "Utilization is", recording.utilization::follows);
        return sentences.isEmpty() ? new Html() : new Html().element("p id='thinning'", String.join(" ", sentences));
    }

    private void limited(List<String> sentences, String what, Predicate<TaskView> follows) {
        long followed = recording.slices.threads().stream().filter(follows).count();
        if (followed < result.threads().size()) {
            sentences.add(what + " drawn for " + followed + " of "
                    + result.threads().size() + " threads, the first of each task.");
        }
    }

    private static void thinned(List<String> parts, String what, ChunkStore store) {
        if (store.coverage() < 1) {
            parts.add(what + " for " + Format.share(store.coverage()) + " of the run");
        }
    }

    private Html notes() {
        List<String> notes = new ArrayList<>();
        notes.add(RunRecord.of(result).text());
        notes.add("The architecture is " + result.topology().architecture() + ".");
        for (RootDomain domain : result.topology().rootDomains()) {
            domain.easObstacle()
                    .ifPresent(why -> notes.add("EAS is off on " + domain.cpus().inWords() + ": " + why + "."));
        }
        if (result.energyMj().isEmpty()) {
            notes.add("Energy is unknown: the board has no energy model that covers every CPU.");
        }
        if (result.idleEnergyMj().isPresent()) {
            notes.add("The idle states take " + Format.energy(result.idleEnergyMj()) + " on top of the active energy.");
        } else if (result.energyMj().isPresent()) {
            notes.add("The energy of idle CPUs is left out.");
        }
        result.pluginFigures().forEach((name, value) -> notes.add(name + ": " + value));
        result.topology().notes().forEach(note -> notes.add("Board: " + note));
        result.warnings().forEach(warning -> notes.add("Warning: " + warning));
        Html html = new Html();
        notes.stream().limit(MOST_NOTES).forEach(note -> html.element("li", note));
        return notes.size() > MOST_NOTES ? html.element("li", "And " + (notes.size() - MOST_NOTES) + " more.") : html;
    }
}
