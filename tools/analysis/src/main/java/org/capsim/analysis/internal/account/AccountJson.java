package org.capsim.analysis.internal.account;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.event.Cause;
import org.jspecify.annotations.Nullable;

/** A {@link TimeAccount} for programs. */
public record AccountJson(
        long count,
        Duration lengthNs,
        @Nullable Duration allowedNs,
        List<Part> parts,
        @Nullable Duration usualLengthNs) {
    public record Part(
            Use use,
            Duration timeNs,
            boolean mainCause,
            String task,
            Optional<String> subject,
            @Nullable ConstraintJson constraint,
            String text,
            Duration momentNs,
            String thread,
            Optional<String> rule,
            Duration tracedNs,
            Duration usualNs) {}

    /** A {@link Constraint} for programs. */
    public record ConstraintJson(
            Cause.Kind kind,
            Optional<String> owner,
            Optional<String> origin,
            @Nullable Long value,
            String text) {
        public static ConstraintJson of(Constraint constraint) {
            return new ConstraintJson(
                    constraint.kind(),
                    constraint.owner(),
                    JsonText.unlessEmpty(constraint.origin()),
                    constraint.value().isPresent() ? constraint.value().getAsLong() : null,
                    Wording.of(constraint));
        }
    }

    public static AccountJson of(TimeAccount account) {
        Optional<TimeAccount.Part> main = account.mainCause();
        return new AccountJson(
                account.count(),
                account.length(),
                account.allowed().orElse(null),
                account.parts().stream()
                        .map(part -> part(part, main.equals(Optional.of(part))))
                        .toList(),
                account.usualLength().orElse(null));
    }

    private static Part part(TimeAccount.Part part, boolean isMain) {
        Expense expense = part.expense();
        return new Part(
                expense.use(),
                part.time(),
                isMain,
                expense.task(),
                JsonText.unlessEmpty(expense.subject()),
                expense.constraint().map(ConstraintJson::of).orElse(null),
                Wording.of(expense),
                part.moment(),
                part.thread(),
                part.rule(),
                part.traced(),
                part.usual());
    }
}
