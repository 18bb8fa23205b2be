package org.capsim.analysis.internal.comparison;

import java.util.List;
import java.util.stream.IntStream;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.formats.io.Printable;

/**
 * Where one task's time went on each side.
 *
 * @param ofLoops whether the accounts are of loops; if any side has finished none, they are of the threads' whole lives
 */
public record ComparedTimes(String task, boolean ofLoops, List<TimeAccount> accounts) {

    String title() {
        return "Where the time of " + (ofLoops ? "a mean loop" : "a mean thread") + " of " + Printable.line(task)
                + " went";
    }

    String table(Detail detail) {
        String subject = accounts.stream()
                .flatMap(account -> account.parts().stream())
                .filter(part -> !part.time().isZero())
                .map(part -> part.expense().task())
                .findFirst()
                .orElse(task);
        return new AccountTable(
                        IntStream.range(0, accounts.size())
                                .mapToObj(ComparedSide::letter)
                                .toList(),
                        accounts.stream()
                                .map(account -> new TimeAccount(account.count(), account.allowed(), account.parts()))
                                .toList())
                .text(detail.pick(6, 10), subject);
    }
}
