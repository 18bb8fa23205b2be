package org.capsim.analysis.internal.board;

import java.util.List;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/** The list of the bundled boards. */
public final class BoardList {
    private static final int SCHEMA_VERSION = 1;

    private BoardList() {}

    /** Returns a line for each board. */
    public static String text(List<Platform> boards) {
        Table table = new Table().left("Board").right("CPUs").left("Power").left("What it is");
        for (Platform board : boards) {
            table.row(
                    board.name(),
                    Integer.toString(board.cpus().size()),
                    hasPower(board) ? "yes" : "no",
                    headline(board));
        }
        return table.render("");
    }

    public static String json(List<Platform> boards) {
        record Board(String name, String architecture, int cpus, boolean power, String provenance) {}
        record Boards(List<Board> boards) {}
        return JsonText.document(
                SCHEMA_VERSION,
                new Boards(boards.stream()
                        .map(board -> new Board(
                                board.name(),
                                board.architecture(),
                                board.cpus().size(),
                                hasPower(board),
                                board.provenance()))
                        .toList()));
    }

    /** A provenance starts by saying what the board is. */
    private static String headline(Platform board) {
        return board.provenance().split("\\.( |$)", 2)[0].replaceFirst("^Illustrative, [^:]*", "Illustrative");
    }

    private static boolean hasPower(Platform board) {
        return board.unclockedCpus().isEmpty()
                && board.frequencyDomains().stream().allMatch(FrequencyDomain::hasPower);
    }
}
