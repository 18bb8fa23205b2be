package org.capsim.formats.trace.internal.notes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.capsim.api.Settings;

/** What an import had to assume, in sentences for the user. */
public final class Assumptions {
    /** The assumptions that are made many times, and told once with their number. */
    public enum Kind {
        UNREADABLE_LINES("sched_switch lines that could not be read are skipped"),
        BROKEN_SLICES("run time that lost events leave without a start or an end is left out"),
        UNSEEN_WAKE_UPS("where the trace has no wake-up event, a thread wakes when it was next seen to run, and"
                + " depends on nobody"),
        NO_FLAGS("where the trace has no interrupt flags, a wake-up is put down to the thread on the CPU, though an"
                + " interrupt may have caused it"),
        FALSE_WAKERS(
                "where the trace has no interrupt flags, a wake-up that keeps a beat or ends a wait for a device is"
                        + " put down to an interrupt"),
        HIDDEN_WAKERS(
                "a wake-up by an interrupt is put down to the thread that regularly goes to sleep at that moment"),
        IMPLIED_FORKS(
                "where the trace has no fork events, a new thread is forked by the running one whose name it bears"),
        ABSENT_WAKERS("wake-ups by threads that are left out happen at their recorded times"),
        ONE_OFF_EVENTS("wake-ups by interrupts that follow no period happen at their recorded times"),
        DELAYS("waits for a device, sleeps inside a frame and sleeps of a steady length last as long as they did"),
        OVERRUNS("where a periodic thread ran through several periods without sleeping, the work is split into equal"
                + " jobs"),
        REAL_TIME("real-time threads get SCHED_FIFO, which a trace does not tell from SCHED_RR"),
        BOOSTS("a priority that is inherited through a lock is left out"),
        RESERVATIONS("a trace holds no deadline parameters, so periodic deadline threads get a tenth more than their"
                + " longest job in each period"),
        DEADLINE_AS_FIFO("deadline threads without a period get SCHED_FIFO at priority 99"),
        SCHEDULER_THREADS("the migration and sugov threads are left out, as the simulation does their work itself");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }
    }

    private final List<String> sentences = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, UnaryOperator<Settings>> retractions = new LinkedHashMap<>();
    private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);

    public void add(String sentence) {
        sentences.add(sentence);
    }

    /** Adds a setting that the trace only suggests, with the means to take it back. */
    public void guess(String sentence, UnaryOperator<Settings> retraction) {
        add(sentence);
        retractions.put(sentence, retraction);
    }

    /** Returns, by its sentence, what takes each guess back. */
    public Map<String, UnaryOperator<Settings>> retractions() {
        return Collections.unmodifiableMap(retractions);
    }

    public void count(Kind kind) {
        counts.merge(kind, 1L, Long::sum);
    }

    /** Adds something that is wrong with the file, which a user should hear even without the report. */
    public void warn(String sentence) {
        add(sentence);
        warnings.add(sentence);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> toList() {
        List<String> all = new ArrayList<>(sentences);
        counts.forEach((kind, count) -> all.add(kind.sentence + " (" + (count == 1 ? "once)" : count + " times)")));
        return all;
    }
}
