package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.board.BoardJson;
import org.capsim.analysis.internal.board.BoardList;
import org.capsim.analysis.internal.board.BoardText;
import org.capsim.analysis.internal.board.MissingFigures;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.topology.Topology;

/**
 * What Linux derives from a board: capacities, cpufreq policies, the energy model, sched domains and whether EAS starts.
 *
 * <pre>{@code
 * String text = BoardReport.of(board, Simulation.on(board).boot()).text();
 * }</pre>
 */
public final class BoardReport {
    private final Platform board;
    private final Topology topology;

    private BoardReport(Platform board, Topology topology) {
        this.board = board;
        this.topology = topology;
    }

    /** Reports on a board and the topology that it booted to. */
    public static BoardReport of(Platform board, Topology topology) {
        return new BoardReport(board, topology);
    }

    /** Returns the report for people. */
    public String text() {
        return new BoardText(board, topology, notes()).render();
    }

    /** Returns the report as a JSON object with a schema version. */
    public String json() {
        return BoardJson.render(board, topology, notes());
    }

    /** Returns a table of boards for people, a line for each. */
    public static String listText(List<Platform> boards) {
        return BoardList.text(boards);
    }

    /** Returns a list of boards as a JSON object with a schema version. */
    public static String listJson(List<Platform> boards) {
        return BoardList.json(boards);
    }

    /** Returns what to tell the user of a board before a run: its notes, and how to give the figures that it lacks. */
    public static List<String> warnings(Platform board) {
        return MissingFigures.withNotes(board);
    }

    /** Returns the same, but for the advice on a kernel if the settings have chosen one. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static List<String> warnings(Platform board, Settings settings) {
        boolean chosen = settings.decisions().containsKey(ExtensionPoint.KERNEL.name());
        return warnings(board).stream()
                .filter(note -> !(chosen && note.contains("--kernel ")))
                .toList();
    }

    private List<String> notes() {
        return Stream.concat(topology.notes().stream(), MissingFigures.of(board).stream())
                .toList();
    }
}
