package org.capsim.analysis.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.capsim.formats.io.Printable;

/** Columns of text. Whatever is in a cell stays on its line, and a column with nothing in it takes no room. */
public final class Table {
    private static final String GAP = "  ";

    private record Column(String group, String title, boolean left) {}

    private final List<Column> columns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a column of words. */
    public Table left(String title) {
        columns.add(new Column("", Printable.line(title), true));
        return this;
    }

    /** Adds a column of numbers. */
    public Table right(String title) {
        return right("", title);
    }

    /** Adds a column of numbers under a heading, which it shares with neighbours that have the same one. */
    public Table right(String group, String title) {
        columns.add(new Column(group, Printable.line(title), false));
        return this;
    }

    /** Adds a row, which may stop before the last column. */
    public Table row(List<String> cells) {
        List<String> row = new ArrayList<>();
        for (String cell : cells) {
            row.add(Printable.line(cell));
        }
        rows.add(row);
        return this;
    }

    /** Adds a row, which may stop before the last column. */
    public Table row(String... cells) {
        return row(List.of(cells));
    }

    /** Returns the lines, each after the indent and without trailing spaces. */
    public String render(String indent) {
        List<String> titles = new ArrayList<>();
        int[] widths = new int[columns.size()];
        for (int i = 0; i < widths.length; i++) {
            titles.add(columns.get(i).title());
            widths[i] = width(titles.get(i));
            for (List<String> row : rows) {
                widths[i] = Math.max(widths[i], i < row.size() ? width(row.get(i)) : 0);
            }
        }
        StringBuilder text = new StringBuilder();
        append(text, indent, widenForGroups(widths));
        append(text, indent, line(titles, widths));
        for (List<String> row : rows) {
            append(text, indent, line(row, widths));
        }
        return text.toString();
    }

    /** Makes room for the headings of groups, and returns their line. */
    private String widenForGroups(int[] widths) {
        StringBuilder line = new StringBuilder();
        int first = 0;
        while (first < widths.length) {
            String group = columns.get(first).group();
            int end = first + 1;
            int span = widths[first];
            while (end < widths.length && columns.get(end).group().equals(group)) {
                span += (span == 0 || widths[end] == 0 ? 0 : GAP.length()) + widths[end];
                end++;
            }
            widths[first] += Math.max(0, group.length() - span);
            if (span > 0 || !group.isEmpty()) {
                line.append(" ".repeat(Math.max(0, span - group.length())))
                        .append(group)
                        .append(GAP);
            }
            first = end;
        }
        return line.toString();
    }

    private String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            if (widths[i] == 0) {
                continue;
            }
            String cell = cells.get(i);
            String padding = " ".repeat(widths[i] - width(cell));
            line.append(columns.get(i).left() ? cell + padding : padding + cell).append(GAP);
        }
        return line.toString();
    }

    private static void append(StringBuilder text, String indent, String line) {
        if (!line.isBlank()) {
            text.append(indent).append(line.stripTrailing()).append('\n');
        }
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
