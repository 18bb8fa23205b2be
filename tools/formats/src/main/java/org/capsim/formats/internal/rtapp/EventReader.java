package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Action;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Reads the events of a phase. A key is an event if it starts with an event's name, so that {@code run1} is a run. */
final class EventReader {
    /** A name comes before any that is its prefix. */
    static final List<String> EVENTS = List.of(
            "runtime",
            "run",
            "sleep_io",
            "sleep",
            "timer",
            "lock",
            "unlock",
            "wait",
            "signal",
            "broad",
            "sync",
            "barrier",
            "suspend",
            "resume",
            "sem_post",
            "sem_wait",
            "yield",
            "fork",
            "memrun",
            "mem",
            "iorun",
            "span_begin",
            "span_end",
            "frame_begin",
            "frame_end");

    /** Ends a timer's mode, of which rt-app reads only the start. */
    static final String IRREGULAR = "-irregular";

    private static final String UNNAMED = "unknown";
    private static final String PRIVATE_TIMER = "unique";
    private static final long MAX_AMOUNT = 1L << 40;

    private final Set<String> taskNames;
    private final SyncWakeUps syncWakeUps;
    private final Warnings warnings;

    EventReader(Set<String> taskNames, SyncWakeUps syncWakeUps, Warnings warnings) {
        this.taskNames = taskNames;
        this.syncWakeUps = syncWakeUps;
        this.warnings = warnings;
    }

    static Optional<String> eventOf(String key) {
        for (String event : EVENTS) {
            if (key.startsWith(event)) {
                return Optional.of(event);
            }
        }
        return Optional.empty();
    }

    List<Action> read(JsonValue phase, String task) {
        List<Action> actions = new ArrayList<>();
        for (JsonValue member : phase.members()) {
            Optional<String> event = eventOf(member.key());
            if (event.isPresent()) {
                warnIfMistaken(member, event.get());
                actions.add(action(event.get(), member, task));
            }
        }
        return actions;
    }

    /** A slip such as {@code runtme} is no unknown key, but silently another event. */
    private void warnIfMistaken(JsonValue member, String event) {
        String key = member.key();
        if (key.length() > event.length() && Character.isLetter(key.charAt(key.length() - 1))) {
            Suggestions.nearest(key, EVENTS)
                    .filter(meant -> !meant.equals(event))
                    .ifPresent(meant -> warnings.add(
                            member, quote(key) + " is read as '" + event + "'; did you mean '" + meant + "'?"));
        }
    }

    private Action action(String event, JsonValue value, String task) {
        return switch (event) {
            case "run" -> run(value);
            case "runtime" -> new Action.Spin(Times.nanos(value));
            case "sleep" -> new Action.Sleep(Times.nanos(value));
            case "sleep_io" -> new Action.IoSleep(Times.nanos(value));
            case "timer" -> timer(value);
            case "lock" -> new Action.Lock(name(value));
            case "unlock" -> new Action.Unlock(name(value));
            case "wait", "sync" -> waitOnCondition(event, value);
            case "signal" -> new Action.Signal(name(value));
            case "broad" -> new Action.Broadcast(name(value));
            case "barrier" -> new Action.Barrier(name(value));
            case "suspend" ->
                new Action.Suspend(value.is(Kind.STRING) && !name(value).isEmpty() ? name(value) : task);
            case "resume" -> new Action.Resume(name(value));
            case "sem_post" -> syncWakeUps.post(name(value));
            case "sem_wait" -> new Action.SemWait(name(value));
            case "yield" -> new Action.Yield();
            case "fork" -> fork(value);
            case "mem" -> new Action.Memory(value.asLong(0, MAX_AMOUNT));
            case "memrun" -> memoryRun(value);
            case "iorun" -> new Action.Io(value.asLong(0, MAX_AMOUNT));
            case "span_begin" -> new Action.SpanBegin(name(value));
            case "span_end" -> new Action.SpanEnd(name(value));
            case "frame_begin" -> frameBegin(value);
            case "frame_end" -> new Action.FrameEnd(frameNumber(value));
            default -> throw new IllegalArgumentException(event);
        };
    }

    /** rt-app hands the number on as an unsigned one, so that a negative amount of work is never done. */
    private static Action run(JsonValue micros) {
        boolean endless = micros.isNumeric() && micros.asDecimal().compareTo(BigDecimal.ONE.negate()) <= 0;
        return endless ? Action.Run.ENDLESS : new Action.Run(Times.nanos(micros));
    }

    private Action timer(JsonValue timer) {
        if (!timer.is(Kind.OBJECT)) {
            throw timer.expected("an object such as {\"ref\": \"unique\", \"period\": 16000}");
        }
        warnings.checkKeys(timer, List.of("ref", "period", "mode"));
        String mode = timer.find("mode").map(EventReader::word).orElse("relative");
        boolean absolute = mode.startsWith("absolute");
        if (!absolute && !mode.startsWith("relative")) {
            warnings.add(
                    timer.get("mode"),
                    "the timer mode " + quote(mode) + " is read as 'relative'; write 'relative' or 'absolute'");
        }
        String name = name(timer, "ref");
        if (!name.startsWith(PRIVATE_TIMER)
                && name.strip().toLowerCase(Locale.ROOT).startsWith(PRIVATE_TIMER)) {
            warnings.add(
                    timer.get("ref"),
                    "all threads share the timer " + quote(name) + "; for one each, write exactly 'unique'");
        }
        return new Action.AwaitTimer(name, Times.nanos(timer, "period"), absolute, mode.endsWith(IRREGULAR));
    }

    private Action frameBegin(JsonValue frame) {
        if (!frame.is(Kind.OBJECT)) {
            throw frame.expected("an object such as {\"frame\": 1, \"due\": 16667, \"budget\": 16000}");
        }
        warnings.checkKeys(frame, List.of("frame", "main", "due", "budget", "follows"));
        return new Action.FrameBegin(
                frameNumber(frame.get("frame")),
                frame.find("main").map(JsonValue::asBoolean).orElse(true),
                Times.nanos(frame, "due"),
                Times.nanos(frame, "budget"),
                frame.find("follows").map(JsonValue::asBoolean).orElse(false));
    }

    private static int frameNumber(JsonValue number) {
        return (int) number.asLong(0, Integer.MAX_VALUE);
    }

    private Action waitOnCondition(String event, JsonValue wait) {
        if (!wait.is(Kind.OBJECT)) {
            throw wait.expected("an object such as {\"ref\": \"condition\", \"mutex\": \"lock\"}");
        }
        warnings.checkKeys(wait, List.of("ref", "mutex"));
        String condition = name(wait, "ref");
        String mutex = name(wait, "mutex");
        return event.equals("sync") ? new Action.Sync(condition, mutex) : new Action.Wait(condition, mutex);
    }

    private Action fork(JsonValue value) {
        String task = name(value);
        if (!taskNames.contains(task)) {
            throw value.error("there is no task " + quote(task) + " to fork; "
                    + Suggestions.nearest(task, taskNames)
                            .map(meant -> "did you mean " + quote(meant) + "?")
                            .orElse("name a key of 'tasks'"));
        }
        return new Action.Fork(task);
    }

    private Action memoryRun(JsonValue run) {
        warnings.checkKeys(run, List.of("type", "size", "count", "stride", "pattern", "ref"));
        run.get("size").asLong(1, MAX_AMOUNT);
        long count = run.get("count").asLong(0, MAX_AMOUNT);
        warnings.add(
                "memrun",
                () -> run.at("caches are not modelled, so a memrun takes the same time for each byte or hop,"
                        + " whatever its size, stride and pattern"));
        return switch (word(run.get("type"))) {
            case "read", "write" -> new Action.Memory(count);
            case "chase" -> new Action.PointerChase(count);
            default -> throw run.get("type").expected("read, write or chase");
        };
    }

    private static String word(JsonValue value) {
        return value.asString().strip().toLowerCase(Locale.ROOT);
    }

    private static String name(JsonValue object, String key) {
        return object.find(key).map(EventReader::name).orElse(UNNAMED);
    }

    static String name(JsonValue value) {
        if (!value.is(Kind.STRING) && !value.is(Kind.NUMBER)) {
            throw value.expected("a name in quotes");
        }
        return Names.in(value);
    }
}
