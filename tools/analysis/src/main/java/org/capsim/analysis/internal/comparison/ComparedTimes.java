package org.capsim.analysis.internal.comparison;

import java.util.List;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.text.Table;
import org.capsim.formats.io.Printable;

/**
 * Where one task's time went on each side.
 *
 * @param ofLoops whether the accounts are of loops; if any side has finished none, they are of the threads' whole lives
 */
public record ComparedTimes(String task, boolean ofLoops, List<TimeAccount> accounts) {
    private static final int MOST_ROWS = 10;

    String title() {
        return "Where the time of " + (ofLoops ? "a mean loop" : "a mean thread") + " of " + Printable.line(task)
                + " went";
    }

    String table() {
        Table table = new Table();
        for (int side = 0; side < accounts.size(); side++) {
            table.right(ComparedSide.letter(side));
        }
        table.left("Spent");
        AccountTable.of(accounts, MOST_ROWS).forEach(table::row);
        return table.render("  ");
    }
}
