package org.capsim.analysis.internal.account;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.event.Cause;

/** Puts expenses and constraints into words, the same for every tool. */
public final class Wording {
    private Wording() {}

    /** Returns a phrase that can follow a length of time, such as {@code waiting for a CPU behind editor}. */
    public static String of(Expense expense) {
        String subject = expense.subject();
        String other = subject.equals(expense.task()) ? "another thread of " + subject : subject;
        Optional<String> constraint = expense.constraint().map(Wording::of);
        return switch (expense.use()) {
            case WORK -> "working, as long as it takes at the board's top speed";
            case SPIN -> "in runtime events, which take as long at any speed";
            case SMALL_CPU ->
                "running slowly on a small CPU"
                        + constraint.map(words -> ", kept there by " + words).orElse("")
                        + (expense.constraint()
                                        .filter(cause -> cause.kind() == Cause.Kind.CAP)
                                        .isPresent()
                                ? " on the faster CPUs"
                                : "");
            case LOW_CLOCK ->
                "running slowly at a low clock, "
                        + constraint.map(words -> "held down by " + words).orElse("as the governor asked for no more");
            case BUSY_SIBLING -> "running slowly on a core that it shared with " + other;
            case WAITING ->
                "waiting for a CPU" + (subject.isEmpty() ? " to answer the wake-up" : " behind " + other)
                        + constraint
                                .map(words -> words.equals(Barriers.START_UP)
                                        ? ", at start-up, before it had its policy"
                                        : ", as " + words + " keeps the balancer from moving it")
                                .orElse("");
            case YIELDED -> "waiting for a CPU that it had yielded to " + other;
            case INTERRUPTS -> "losing its CPU to interrupts";
            case FAIR_SERVER -> "waiting for a CPU behind the fair server, which ran " + subject;
            case THROTTLED ->
                "throttled"
                        + constraint
                                .map(words -> " by " + words)
                                .orElse(subject.isEmpty() ? "" : " by rule " + subject);
            case IDLE_EXIT -> "waiting for a CPU to leave the idle state " + subject;
            case TIMER_SLACK -> "waiting for a timer that fired late, as timer slack allows";
            case BLOCKED -> subject.isEmpty() ? "blocked, and not woken yet" : "blocked until " + other + " woke it";
            case ASLEEP ->
                subject.isEmpty()
                        ? "asleep, as it had asked to be"
                        : "asleep or waiting for a device, as long as in " + subject;
            case IO -> "waiting for I/O";
            case BACKLOG -> "behind from the start, as earlier loops had overrun";
            case UNKNOWN -> "too long ago to be known";
        };
    }

    /** Returns a noun phrase, such as {@code the uclamp.min of app (1024, from cgroup /front)}. */
    public static String of(Constraint constraint) {
        String origin = constraint.origin();
        String from = origin.isEmpty() ? "" : "from " + origin;
        String owner = constraint.owner().orElse("threads that have left");
        OptionalLong value = constraint.value();
        String number = value.isPresent() ? Long.toString(value.getAsLong()) : "";
        String frequency = value.isPresent() ? Format.frequency((double) value.getAsLong()) : "";
        String cpu = value.isPresent() ? "CPU " + number : "a better CPU";
        return switch (constraint.kind()) {
            case UTILIZATION -> "the utilization of " + owner + aside(number, origin);
            case CLAMP_MIN -> "the uclamp.min of " + owner + aside(number, from);
            case CLAMP_MAX -> "the uclamp.max of " + owner + aside(number, from);
            case REAL_TIME -> "the real-time policy of " + owner;
            case RESERVATION -> "the reservation of " + constraint.owner().orElse(origin) + aside(number);
            case INTERRUPTS -> "the load of interrupts" + aside(number);
            case IO_BOOST -> "the I/O boost of " + owner + aside(number);
            case FLOOR -> "a floor" + aside(frequency, from);
            case CAP -> "a cap" + aside(frequency, from);
            case DELAY -> origin + aside(frequency.isEmpty() ? "" : frequency + " is wanted");
            case AFFINITY -> "the affinity of " + owner + aside(from, value.isPresent() ? "without " + cpu : "");
            case CROWDING -> "the room that " + constraint.owner().orElse("other work") + " takes on " + cpu;
            case OVERUTILIZATION ->
                "over-utilization"
                        + aside(
                                constraint.owner().map(name -> "by " + name).orElse(""),
                                value.isPresent() ? "on " + cpu : "");
            case QUOTA ->
                "the cpu.max of " + origin
                        + aside(value.isPresent() ? Format.time(1000 * value.getAsLong()) + " a period" : "");
            case OTHER ->
                origin + constraint.owner().map(name -> ", for " + name).orElse("");
        };
    }

    private static String aside(String... remarks) {
        StringJoiner text = new StringJoiner(", ", " (", ")").setEmptyValue("");
        Arrays.stream(remarks).filter(remark -> !remark.isEmpty()).forEach(text::add);
        return text.toString();
    }

    /** Returns a sentence on what made the difference, or an empty string if no time passed. It calls the subject's task "it". */
    public static String mainCause(TimeAccount account, String subject) {
        return mainCause("The main cause: ", account, subject);
    }

    /** Does the same with another opening. */
    public static String mainCause(String opening, TimeAccount account, String subject) {
        long count = account.count();
        return account.mainCause()
                .map(part -> {
                    boolean direct = part.traced().compareTo(part.time().multipliedBy(2)) < 0;
                    boolean own = part.expense().task().equals(subject);
                    return opening + (count > 1 ? "on average, " : "")
                            + (own ? "it" : part.expense().task() + (direct ? "" : ", which it waited for,"))
                            + " spent " + Format.time(part.traced().dividedBy(count)) + " of "
                            + Format.time(account.length().dividedBy(count)) + " " + of(part.expense()) + "."
                            + (own && !direct ? " That was in an earlier loop, which left a backlog." : "");
                })
                .orElse("");
    }

    /** Returns a sentence on the largest uses of an account of several tasks, whose rows each show only a piece. */
    public static String byUse(TimeAccount account) {
        if (account.parts().stream()
                        .map(part -> part.expense().task())
                        .distinct()
                        .count()
                < 2) {
            return "";
        }
        Map<Use, Long> nanos = new EnumMap<>(Use.class);
        account.parts()
                .forEach(part -> nanos.merge(part.expense().use(), part.time().toNanos(), Long::sum));
        return nanos.entrySet().stream()
                .sorted(Map.Entry.<Use, Long>comparingByValue().reversed())
                .limit(3)
                .map(use -> Format.time(use.getValue()) + " to " + nameOf(use.getKey()))
                .collect(Collectors.joining(", ", " Over all its tasks, the worst gave ", "."));
    }

    private static String nameOf(Use use) {
        return switch (use) {
            case WORK -> "work";
            case SPIN -> "runtime events";
            case SMALL_CPU -> "small CPUs";
            case LOW_CLOCK -> "low clocks";
            case BUSY_SIBLING -> "shared cores";
            case WAITING -> "waits for a CPU";
            case FAIR_SERVER -> "waits for the fair server";
            case THROTTLED -> "throttling";
            case IDLE_EXIT -> "leaving idle states";
            case TIMER_SLACK -> "timer slack";
            case BLOCKED -> "being blocked";
            case ASLEEP -> "sleep";
            case IO -> "I/O";
            case INTERRUPTS -> "interrupts";
            case YIELDED -> "yielding";
            case BACKLOG, UNKNOWN -> "earlier things";
        };
    }

    /** Returns a sentence on the main cause of one account if it is not that of another, and else an empty string. */
    public static String otherCause(String opening, TimeAccount account, TimeAccount other, String subject) {
        Optional<Expense> known = other.mainCause().map(TimeAccount.Part::expense);
        return account.mainCause()
                .map(TimeAccount.Part::expense)
                .filter(expense -> !known.equals(Optional.of(expense)))
                .map(expense -> " " + opening + (expense.task().equals(subject) ? "" : expense.task() + " ")
                        + of(expense) + ".")
                .orElse("");
    }
}
