package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.formats.io.Printable;

/** How a sweep's rows are written. In both formats a row is one line, whatever is in it. */
public enum RowFormat {
    /** Comma-separated values under a header. Text that a spreadsheet would take for a formula gets a {@code '}. */
    CSV,
    /** One JSON object on each line. */
    JSON_LINES;

    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");

    /** Where the decimal mark is a comma, spreadsheets split at semicolons. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]");

    private static final Pattern CSV_CELL = Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^,\"]*)),");

    /** Returns what comes before the first row: a line, or nothing. */
    public String header(Sweep sweep) {
        return this == CSV ? csvLine(new Columns(sweep).names()) : "";
    }

    /** Returns the line of a row. */
    public String line(Sweep sweep, SweepRow row) {
        Columns columns = new Columns(sweep);
        return this == CSV ? csvLine(columns.cells(row)) : jsonLine(columns.names(), columns.cells(row));
    }

    List<String> cells(String line, List<String> names) {
        if (this == JSON_LINES) {
            FlatJson json = FlatJson.parse(line);
            return names.stream()
                    .map(name -> json.has(name) ? json.text(name) : "")
                    .toList();
        }
        List<String> cells = new ArrayList<>();
        for (Matcher cell = CSV_CELL.matcher(line + ","); cell.find(); ) {
            cells.add(cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\""));
        }
        return cells;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    private static String csvLine(List<String> cells) {
        return cells.stream().map(RowFormat::csvCell).collect(Collectors.joining(",", "", "\n"));
    }

    private static String csvCell(String value) {
        String text = Printable.line(value);
        if (FORMULA.matcher(text).lookingAt() && !isNumber(text)) {
            text = "'" + text;
        }
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String jsonLine(List<String> names, List<String> cells) {
        return JsonText.object(json -> {
            for (int i = 0; i < names.size(); i++) {
                json.writeFieldName(names.get(i));
                if (cells.get(i).isEmpty()) {
                    json.writeNull();
                } else if (isNumber(cells.get(i)) && !Columns.isText(names.get(i))) {
                    json.writeNumber(cells.get(i));
                } else {
                    json.writeString(cells.get(i));
                }
            }
        });
    }
}
