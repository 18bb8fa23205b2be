package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Numbering;
import org.capsim.analysis.report.internal.encoding.Varints;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Rule;
import org.jspecify.annotations.Nullable;

/** Keeps decisions with their numbers, for as much of the run as fits a budget; {@code decisions.js} reads them. */
public final class DecisionLog implements DecisionListener, SimulationListener {
    private static final int MOST_NAMES = 500;

    public final ChunkStore store;
    public final Numbering<Rule> rules = new Numbering<>(MOST_NAMES);

    /** Each is a verdict followed by the names of the figures. */
    public final Numbering<List<String>> layouts = new Numbering<>(MOST_NAMES);

    private final Phrases phrases;
    private final Varints open = new Varints();
    private final BitSet forked = new BitSet();
    private long previousUs;
    private @Nullable Decision latest;
    private int latestRule;
    private List<String> words = List.of();
    private int latestLayout;

    DecisionLog(Phrases phrases, ChunkStore store) {
        this.phrases = phrases;
        this.store = store;
    }

    @SuppressWarnings("ReferenceEquality") // Several recorders ask about one decision in turn.
    int ruleOf(Decision decision) {
        if (decision != latest) {
            latest = decision;
            latestRule =
                    rules.of(new Rule(decision.kind(), decision.rule(), decision.kernelFunction(), decision.reason()));
        }
        return latestRule;
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        forked.set(task.id());
    }

    @Override
    public void decided(long time, Decision decision) {
        long now = Chunk.micros(time);
        if (store.isDue(now, open.size())) {
            endChunk(now);
        }
        TaskView task = decision.task();
        open.put(now - previousUs).put(ruleOf(decision)).put(decision.cpu());
        open.put(task == null ? 0 : task.id() + 1L).put(task != null && forked.get(task.id()) ? task.cpu() + 1L : 0);
        previousUs = now;
        open.put(2L * decision.causes().size() + (decision.overruled() ? 1 : 0));
        decision.causes().forEach(cause -> open.put(phrases.of(cause)));
        put("", decision.figures());
        open.put(decision.candidates().size());
        for (Decision.Candidate candidate : decision.candidates()) {
            open.put(candidate.cpu());
            put(candidate.verdict(), candidate.figures());
        }
    }

    @Override
    public void finished(long time) {
        endChunk(Chunk.micros(time));
    }

    private void endChunk(long nowUs) {
        store.add(nowUs, open.take());
        previousUs = nowUs;
    }

    private void put(String verdict, List<Decision.Figure> figures) {
        int layout = layoutOf(verdict, figures);
        open.put(layout);
        for (int i = 0; layout > 0 && i < figures.size(); i++) {
            open.putSigned(figures.get(i).value());
        }
    }

    /** Candidates come in rows of one layout, so the last one is tried first. */
    private int layoutOf(String verdict, List<Decision.Figure> figures) {
        boolean same = words.size() == 1 + figures.size() && words.get(0).equals(verdict);
        for (int i = 0; same && i < figures.size(); i++) {
            same = words.get(1 + i).equals(figures.get(i).name());
        }
        if (!same) {
            words = new ArrayList<>(1 + figures.size());
            words.add(verdict);
            for (Decision.Figure figure : figures) {
                words.add(figure.name());
            }
            latestLayout = layouts.of(words);
        }
        return latestLayout;
    }
}
