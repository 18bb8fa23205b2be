package org.capsim.analysis.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountJson;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Tally;
import org.capsim.analysis.internal.account.TaskAccounts;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.analysis.internal.text.Table;
import org.capsim.formats.io.Printable;

/**
 * Where one task's time went on each side.
 *
 * @param ofLoops whether the accounts are of loops; if any side has finished none, they are of the threads' whole lives
 */
public record ComparedTimes(String task, boolean ofLoops, List<TimeAccount> accounts) {
    private static final int MOST_ROWS = 10;

    /** Runs each side again with all its seeds, this time with reasons. */
    public static ComparedTimes of(List<Experiment> sides, String task) {
        int runs = sides.get(0).runs();
        List<Tally> loops = Stream.generate(Tally::new).limit(sides.size()).toList();
        List<Tally> lives = Stream.generate(Tally::new).limit(sides.size()).toList();
        InOrder.compute(
                sides.size() * runs,
                index -> {
                    Experiment side = sides.get(index / runs);
                    TaskAccounts accounts = new TaskAccounts(side.workload(), task);
                    accounts.observe(side.simulation(index % runs)).run(side.workload());
                    return Map.entry(index / runs, accounts);
                },
                run -> {
                    loops.get(run.getKey()).add(run.getValue().loops.sum());
                    lives.get(run.getKey()).add(run.getValue().life);
                });
        boolean ofLoops = loops.stream().allMatch(side -> side.account().count() > 0);
        return new ComparedTimes(
                task,
                ofLoops,
                (ofLoops ? loops : lives).stream().map(Tally::account).toList());
    }

    String title() {
        return "Where the time of " + (ofLoops ? "a mean loop" : "a mean thread") + " of " + Printable.line(task)
                + " went";
    }

    String table() {
        Table table = new Table();
        for (int side = 0; side < accounts.size(); side++) {
            table.right(ComparedFigures.letter(side));
        }
        table.left("Spent");
        AccountTable.of(accounts, MOST_ROWS).forEach(table::row);
        return table.render("  ");
    }

    /** Adds one side's account to its open object. */
    void write(JsonGenerator json, int side) throws IOException {
        json.writeObjectFieldStart("time");
        json.writeStringField("task", task);
        json.writeStringField("subject", ofLoops ? "loops" : "life");
        json.writeFieldName("all");
        AccountJson.write(json, accounts.get(side));
        json.writeEndObject();
    }
}
