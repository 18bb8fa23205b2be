package org.capsim.analysis.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.formats.io.Printable;

/** Reads back what a sweep has written, and throws {@link ForeignTextException} at anything else. */
final class EarlierRows {
    private static final int RUN_AGAIN = 8;
    private static final int MOST_TITLE_LINES = 10;
    private static final Pattern HEADER_START = Pattern.compile("sep=(.)|\"?version\"?([^\"])\"?id\\b");

    private EarlierRows() {}

    /**
     * Returns the rows by their point.
     *
     * @param whole the text up to the last line break
     * @param torn what follows it, which the caller is going to drop
     */
    static Map<Sweep.Point, SweepRow> read(String whole, String torn, RowFormat format, Sweep sweep) {
        List<String> lines = whole.replaceFirst("^\ufeff", "")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        String header = format.header(sweep).strip();
        boolean hasHeader = !header.isEmpty() && !lines.isEmpty();
        if (hasHeader
                && lines.stream().skip(1).limit(MOST_TITLE_LINES).anyMatch(line -> line.startsWith("version,id,"))) {
            throw new ForeignTextException(
                    "opened by the line " + Printable.quoted(lines.get(0)), "remove what stands above the header");
        }
        if (hasHeader) {
            checkHeader(lines.get(0), new Columns(sweep).names());
        }
        Map<Sweep.Point, SweepRow> rows = rows(lines.subList(hasHeader ? 1 : 0, lines.size()), format, sweep);

        String nextLine = format == RowFormat.JSON_LINES
                ? "{\"version\":" + Columns.VERSION + ",\"id\":\"p"
                : hasHeader ? Columns.VERSION + ",p" : header;
        String rest = format == RowFormat.CSV ? torn.replace("\"", "") : torn;
        if (!rest.startsWith(nextLine) && !nextLine.startsWith(rest) && !nextLine.startsWith(torn)) {
            throw ForeignTextException.unknown();
        }
        checkStillTrue(rows, sweep);
        return rows;
    }

    /** Names what a spreadsheet has made of the header. */
    private static void checkHeader(String line, List<String> names) {
        Matcher start = HEADER_START.matcher(line);
        if (!start.lookingAt()) {
            throw ForeignTextException.unknown();
        }
        String separator = start.group(1) == null ? start.group(2) : start.group(1);
        if (!separator.equals(",") || start.group(1) != null) {
            throw new ForeignTextException(
                    start.group(1) != null
                            ? "opened by the line " + Printable.quoted(line)
                            : "separated by "
                                    + (separator.equals("\t")
                                            ? "tabs"
                                            : separator.equals(";") ? "semicolons" : Printable.quoted(separator)),
                    "save it as plain CSV with commas");
        }
        List<String> found = RowFormat.CSV.cells(line, names);
        List<String> wanted = RowFormat.CSV.cells(RowFormat.csvLine(names), names);
        if (found.equals(wanted)) {
            return;
        }

        List<String> extra =
                found.stream().filter(name -> !wanted.contains(name)).toList();
        List<String> missing =
                wanted.stream().filter(name -> !found.contains(name)).toList();
        if (missing.isEmpty()) {
            throw extra.isEmpty()
                    ? new ForeignTextException("from a sweep whose columns are in another order", "put them back")
                    : new ForeignTextException(
                            "wider than this sweep by the column " + Printable.quoted(extra.get(0)), "remove that");
        }
        throw new ForeignTextException("from a sweep with other inputs, values or figures: it has no column "
                + Printable.quoted(missing.get(0)));
    }

    private static Map<Sweep.Point, SweepRow> rows(List<String> lines, RowFormat format, Sweep sweep) {
        Map<String, Sweep.Point> byId = new HashMap<>();
        InOrder.compute(
                lines.isEmpty() || sweep.isSearch() ? 0 : sweep.size(),
                index -> {
                    Sweep.Point point = Sweep.Point.of(sweep.trial(index));
                    return Map.entry(sweep.id(point), point);
                },
                point -> byId.put(point.getKey(), point.getValue()));
        Columns columns = new Columns(sweep);
        List<String> names = columns.names();
        Map<Sweep.Point, SweepRow> rows = new LinkedHashMap<>();
        for (String line : lines) {
            List<String> cells = format.cells(line, names);
            Sweep.Point point = Optional.ofNullable(byId.get(columns.id(cells)))
                    .or(() -> sweep.isSearch() ? columns.point(cells) : Optional.empty())
                    .orElseThrow(EarlierRows::otherSweep);
            rows.put(point, columns.row(cells, point));
        }
        return rows;
    }

    /** An id cannot cover the model itself. A change may show at some settings only, so points from all over are run again. */
    private static void checkStillTrue(Map<Sweep.Point, SweepRow> rows, Sweep sweep) {
        List<Map.Entry<Sweep.Point, SweepRow>> ran = rows.entrySet().stream()
                .filter(row -> row.getValue().error().isEmpty())
                .toList();
        int count = Math.min(RUN_AGAIN, ran.size());
        InOrder.compute(
                count,
                sample -> {
                    Map.Entry<Sweep.Point, SweepRow> row = ran.get(sample * (ran.size() - 1) / Math.max(1, count - 1));
                    return new PointRuns(sweep)
                            .runPoint(row.getKey())
                            .outcome()
                            .figures()
                            .equals(row.getValue().outcome().figures());
                },
                stillTrue -> {
                    if (!stillTrue) {
                        throw new ForeignTextException("edited, or from a capsim that gives other figures");
                    }
                });
    }

    private static ForeignTextException otherSweep() {
        return new ForeignTextException("from a sweep with other inputs, values or figures");
    }
}
