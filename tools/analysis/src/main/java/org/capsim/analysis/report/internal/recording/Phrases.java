package org.capsim.analysis.report.internal.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.report.internal.encoding.Numbering;
import org.capsim.api.event.Cause;

/** The words that records point to. Each phrase is in the page once, and 0 stands for none. */
public final class Phrases {
    private static final int MOST = 3_000;

    private final Numbering<String> numbering = new Numbering<>(MOST);
    private final Map<Object, Integer> known = new HashMap<>();

    public List<String> all() {
        return numbering.values();
    }

    int of(Expense expense) {
        return of(expense, () -> Wording.of(expense));
    }

    int withTask(Expense expense) {
        return of(Optional.of(expense), () -> expense.task() + " " + Wording.of(expense));
    }

    /** Says whose expense it is, unless it is the task's own. */
    int of(Expense expense, String task) {
        return expense.task().equals(task)
                ? of(expense)
                : of(List.of(expense), () -> "waiting for " + expense.task() + ", which was " + Wording.of(expense));
    }

    /** Leaves out a value that changes from one decision to the next, which the decision's figures have. */
    int of(Cause cause) {
        Constraint constraint = Names.lasting(cause);
        return of(constraint, () -> Wording.of(constraint));
    }

    private int of(Object key, Supplier<String> words) {
        Integer number = known.get(key);
        if (number == null) {
            number = numbering.of(words.get());
            if (number > 0) {
                known.put(key, number);
            }
        }
        return number;
    }
}
