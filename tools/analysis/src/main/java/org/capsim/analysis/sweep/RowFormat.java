package org.capsim.analysis.sweep;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

    private static final CsvFactory CSV_FACTORY = CsvFactory.builder()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .build();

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
        try (CsvParser csv = CSV_FACTORY.createParser(line)) {
            while (csv.nextToken() != null) {
                if (csv.currentToken().isScalarValue()) {
                    cells.add(csv.getText());
                }
            }
        } catch (IOException e) {
            throw ForeignTextException.unknown();
        }
        return cells;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static String csvLine(List<String> cells) {
        StringWriter line = new StringWriter();
        try (CsvGenerator csv = CSV_FACTORY.createGenerator(line)) {
            csv.writeStartArray();
            for (String cell : cells) {
                String text = Printable.line(cell);
                // Where the decimal mark is a comma, spreadsheets split at semicolons.
                csv.configure(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS, text.contains(";"));
                csv.writeString(FORMULA.matcher(text).lookingAt() && !isNumber(text) ? "'" + text : text);
            }
            csv.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    private static String jsonLine(List<String> names, List<String> cells) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String cell = cells.get(i);
            boolean numeric = isNumber(cell) && !Columns.isText(names.get(i));
            row.put(names.get(i), numeric ? new BigDecimal(cell) : JsonText.unlessEmpty(cell));
        }
        return JsonText.line(row);
    }
}
